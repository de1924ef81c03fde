// Spoils one field at a time in each of sound-requests.json, and asks that the core answer or refuse in good order.
// This runs natively so that the sanitizers see it. The longer fuzzing runs through wasm.
#include <fstream>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>
#include <stdexcept>

#include "requests/run.h"
#include "requests/tools.h"
#include "support.h"

using namespace hasten;
using nlohmann::json;

namespace {

json answer(const json& request) { return json::parse(run(request.dump())); }

json soundRequests() { return json::parse(std::ifstream(PROJECT_FOLDER "/tests/requests/sound-requests.json")); }

// Adds the JSON pointer of every value, list and object within `node`. A list's first two entries stand for the rest.
void addFields(const json& node, const std::string& pointer, std::vector<std::string>& fields) {
  if (!node.is_structured()) return;
  for (const auto& child : node.items()) {
    if (node.is_array() && child.key() == "2") break;
    fields.push_back(pointer + "/" + child.key());
    addFields(child.value(), pointer + "/" + child.key(), fields);
  }
}

bool isInGoodOrder(const json& result) {
  if (!result.contains("error")) return result.contains("warnings");
  const std::set<json> refusals{"invalid-input", "not-estimable", "infeasible", "too-large"};
  return refusals.contains(result["error"].at("code"));
}

// Each change to one field of `request` that leads to a fault, as "/pointer = value".
std::vector<std::string> faultsNear(json request) {
  const std::vector<json> forNumbers{0, -1, 1e-300, 1e300, 0.999999999999, "text", nullptr};
  const std::vector<json> forOthers{0, "text", nullptr, json::array(), json::object()};
  std::vector<std::string> fields;
  addFields(request, "", fields);
  std::vector<std::string> faults;
  for (const std::string& field : fields) {
    json& value = request[json::json_pointer(field)];
    const json sound = value;
    for (const json& oddity : sound.is_number() ? forNumbers : forOthers) {
      value = oddity;
      if (!isInGoodOrder(answer(request))) faults.push_back(field + " = " + oddity.dump());
    }
    value = sound;
  }
  return faults;
}

// A tool with a fault in it, which only this test program offers.
Json runFaulty(const Input& request, Warnings& /*warnings*/) {
  if (request["inner"]["size"].number(anyNumber) < 0) throw std::out_of_range("a staged fault");
  return Json::object({{"done", true}});
}
const Tool faultyTool("faulty", runFaulty);

}  // namespace

TEST_CASE("any one field of any request can be wrong without a fault") {
  const json requests = soundRequests();
  for (const auto& sound : requests.items()) {
    INFO(sound.key());
    // A request that was refused as it stands would take none of its changes past the first check.
    REQUIRE(answer(sound.value()).value("error", json()).dump() == "null");
    for (const std::string& fault : faultsNear(sound.value())) FAIL_CHECK(fault);
  }
}

TEST_CASE("the sweep finds a fault that one value of one field sets off") {
  CHECK(faultsNear({{"tool", "faulty"}, {"inner", {{"size", 1}}}}) == std::vector<std::string>{"/inner/size = -1"});
}

TEST_CASE("the sweep has a request for every tool") {
  // The core lists its tools when it is not told which to use.
  const std::string message = answer(json::object()).at("error").at("message");
  const std::string lead = "one of ";
  std::istringstream names(message.substr(message.find(lead) + lead.size()));
  std::set<std::string> offered;
  for (std::string name; names >> name;) offered.insert(name.substr(0, name.find_first_of(",.")));

  std::set<std::string> swept{"faulty"};
  for (const json& request : soundRequests()) swept.insert(request.at("tool").get<std::string>());
  CHECK(swept == offered);
}
