#include "requests/io/json.h"

#include <algorithm>
#include <cmath>
#include <forward_list>
#include <nlohmann/json.hpp>

namespace hasten {
namespace {

using Node = nlohmann::ordered_json;

// This is room for an estimate with its bounds and its standard error.
constexpr std::size_t leastFields = 4;

thread_local std::forward_list<Node> nodes;

Node numberNode(double number) { return std::isfinite(number) ? Node(number) : Node(); }

bool holdsUnbounded(const Node& node) {
  if (node.is_object() && node.contains("estimate"))
    return node["lower"].is_null() || (node["upper"].is_null() && !node.contains("oneSided"));
  // Plots, rival paths and checks of the model are no part of the answer itself.
  const auto isAside = [](const std::string& key) {
    return key == "curves" || key == "paths" || key == "checks" || key == "byDistribution";
  };
  for (auto entry = node.begin(); entry != node.end(); ++entry) {
    if (entry->is_structured() && !(node.is_object() && isAside(entry.key())) && holdsUnbounded(*entry)) return true;
  }
  return false;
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
  if (node_->is_null()) *node_ = Node::object();
  // The library would make room by copying every field whole, since its keys cannot be moved.
  if (auto& fields = node_->get_ref<Node::object_t&>(); fields.size() == fields.capacity()) {
    Node::object_t larger;
    larger.reserve(std::max(leastFields, 4 * fields.size()));
    for (auto& field : fields) larger.emplace_back(field.first, std::move(field.second));
    fields.swap(larger);
  }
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
