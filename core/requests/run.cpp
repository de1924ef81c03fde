#include "requests/run.h"

#include <algorithm>
#include <cmath>
#include <new>

#include "numerics/work.h"
#include "requests/tools.h"

namespace hasten {
namespace {

std::vector<Tool>& tools() {
  static std::vector<Tool> offered;
  return offered;
}

// This is done once for all tools, so that no missing bound can go unannounced.
void warnOfMissingBounds(const Json& result, Warnings& warnings) {
  const auto explains = [](const Warning& warning) {
    return warning.code == "no-maximum" || warning.code == "below-limit" || warning.code == "above-weak-share";
  };
  if (std::any_of(warnings.begin(), warnings.end(), explains) || !result.holdsUnboundedEstimate()) return;
  warnings.push_back({"unbounded",
                      "The data set no limit on one side of some estimates, so no bound is given there. More data, or "
                      "a lower confidence, would bound them."});
}

Json rangeJson(const Range& range) {
  Json json = Json::object({{"whole", range.wholeOnly}});
  if (std::isfinite(range.least)) json.set(range.withLeast ? "atLeast" : "above", range.least);
  if (std::isfinite(range.most)) json.set(range.withMost ? "atMost" : "below", range.most);
  return json;
}

std::string errorResult(const Refusal& refusal) {
  Json error = Json::object({{"code", refusal.code}});
  if (!refusal.field.empty()) error.set("field", refusal.field);
  error.set("message", refusal.message).offer(refusal.fix);
  if (const std::optional<OutOfRange>& miss = refusal.outOfRange) {
    error.set("value", miss->value).set("allowed", rangeJson(miss->allowed));
    if (!miss->reason.empty()) error.set("reason", miss->reason);
  }
  return Json::object({{"error", error}}).text();
}

}  // namespace

Tool::Tool(std::string_view offeredAs, Run answer) : name(offeredAs), run(answer) {
  tools().insert(std::find_if(tools().begin(), tools().end(), [&](const Tool& other) { return other.name > name; }),
                 *this);
}

std::string run(const std::string& request, const Columns& columns) {
  const Json::Scope scope;
  try {
    const Task task("", "Ask for less at a time.");
    Request parsed(request, columns);
    const Input input = parsed.root();
    Warnings warnings;
    Json result = named(input["tool"], tools()).run(input, warnings);
    warnOfMissingBounds(result, warnings);
    return result.set("warnings", warnings).text();
  } catch (const Refusal& refusal) {
    return errorResult(refusal);
  } catch (const TooMuchWork& excess) {
    return errorResult({"too-large", excess.field, excess.message});
  } catch (const std::bad_alloc&) {
    return errorResult({"too-large", "", "The request needs more memory than there is."});
  } catch (const std::exception& fault) {
    return errorResult({"internal", "", std::string("The calculation failed inside Hasten: ") + fault.what()});
  }
}

}  // namespace hasten
