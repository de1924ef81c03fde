#include "requests/io/json.h"

#include <cmath>
#include <forward_list>
#include <nlohmann/json.hpp>

namespace hasten {
namespace {

using Node = nlohmann::ordered_json;

thread_local std::forward_list<Node> nodes;

Node numberNode(double number) { return std::isfinite(number) ? Node(number) : Node(); }

bool holdsUnbounded(const Node& node) {
  if (node.is_object() && node.contains("estimate"))
    return node["lower"].is_null() || (node["upper"].is_null() && !node.contains("oneSided"));
  bool found = false;
  // Plots, rival paths and checks of the model are no part of the answer itself.
  for (const auto& entry : node.items()) {
    const bool aside =
        entry.key() == "curves" || entry.key() == "paths" || entry.key() == "checks" || entry.key() == "byDistribution";
    found = found || (entry.value().is_structured() && !aside && holdsUnbounded(entry.value()));
  }
  return found;
}

}  // namespace

Json::Scope::~Scope() { nodes.clear(); }

Json::Json() : node_(&nodes.emplace_front()) {}
Json::Json(double number) : Json() { *node_ = numberNode(number); }
Json::Json(bool flag) : Json() { *node_ = flag; }
Json::Json(std::string_view text) : Json() { *node_ = std::string(text); }
Json::Json(const char* text) : Json(std::string_view(text)) {}
Json::Json(const std::string& text) : Json(std::string_view(text)) {}
Json::Json(const Bounds& bounds) : Json(std::vector{bounds.lower, bounds.upper}) {}

Json::Json(const std::vector<double>& numbers) : Json(list()) {
  for (const double number : numbers) node_->push_back(numberNode(number));
}

Json::Json(const Estimate& estimate)
    : Json(object({{"estimate", estimate.estimate}, {"lower", estimate.lower}, {"upper", estimate.upper}})) {
  if (std::isfinite(estimate.standardError)) set("standardError", estimate.standardError);
  if (estimate.calibrated) set("calibrated", true);
  if (estimate.oneSided) set("oneSided", true);
}

Json::Json(const Significance& test)
    : Json(object({{"statistic", test.statistic}, {"degrees", test.degrees}, {"pValue", test.pValue}})) {
  if (std::isfinite(test.residualDegrees)) set("residualDegrees", test.residualDegrees);
}

Json::Json(const Warning& warning) : Json(object({{"code", warning.code}, {"message", warning.message}})) {
  offer(warning.fix);
}

Json& Json::offer(const Fix& fix) {
  if (fix.patch.empty()) return *this;
  (*node_)["fix"] = Node::parse(fix.patch, nullptr, false);
  return set("fixLabel", fix.label);
}

Json Json::object(std::initializer_list<std::pair<const char*, Json>> fields) {
  Json result;
  for (const auto& field : fields) result.set(field.first, field.second);
  return result;
}

Json Json::list() {
  Json result;
  *result.node_ = Node::array();
  return result;
}

Json& Json::set(const char* key, Json value) {
  (*node_)[key] = *value.node_;
  return *this;
}

void Json::push(Json item) { node_->push_back(*item.node_); }

Json Json::firstOf(const char* key) const {
  Json first;
  *first.node_ = (*node_)[key][0];
  return first;
}

bool Json::holdsUnboundedEstimate() const { return holdsUnbounded(*node_); }

std::string Json::text() const { return node_->dump(-1, ' ', false, Node::error_handler_t::replace); }

Json curveJson(const std::vector<Sample>& curve, const char* at, const char* value) {
  return listOf(curve, [&](const Sample& point) { return Json::object({{at, point.at}, {value, point.value}}); });
}

}  // namespace hasten
