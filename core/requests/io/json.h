// Writes a result. Json and Input keep the JSON library's templates out of every other file, which keeps
// the build quick and the download small.
#pragma once

#include <initializer_list>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "numerics/outcome.h"

namespace hasten {

// Conversions are implicit, so that a result reads like the JSON it becomes. A figure that is not finite becomes null.
// It is a bare handle, like Input: a destructor, run at every place that can throw, would add much to the download.
class Json {
 public:
  // Frees every Json of this thread when it ends.
  struct Scope {
    Scope() = default;
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();
  };

  Json();
  Json(double number);
  Json(int number) : Json(static_cast<double>(number)) {}
  Json(std::size_t number) : Json(static_cast<double>(number)) {}
  Json(bool flag);
  Json(std::string_view text);
  Json(const char* text);
  Json(const std::string& text);
  Json(const std::vector<double>& numbers);
  Json(const Bounds& bounds);
  Json(const Estimate& estimate);
  Json(const Significance& test);
  Json(const Warning& warning);
  template <class T>
  Json(const std::optional<T>& value) : Json(value ? Json(*value) : Json()) {}
  template <class T>
  Json(const std::vector<T>& items) : Json(list()) {
    for (const T& item : items) push(item);
  }

  static Json object(std::initializer_list<std::pair<const char*, Json>> fields);
  static Json list();

  Json& set(const char* key, Json value);
  // Adds the fields `fix` and `fixLabel`, if there is a fix.
  Json& offer(const Fix& fix);
  void push(Json item);
  // Returns a copy of the first item of the list in this field, which must have one.
  [[nodiscard]] Json firstOf(const char* key) const;

  // Says whether any estimate of the answer itself lacks a bound that was asked for.
  [[nodiscard]] bool holdsUnboundedEstimate() const;
  [[nodiscard]] std::string text() const;

 private:
  nlohmann::ordered_json* node_;
};

// Makes a list with an entry for each item.
template <class Items, class Describe>
Json listOf(const Items& items, const Describe& describe) {
  Json list = Json::list();
  for (const auto& item : items) list.push(describe(item));
  return list;
}

// Writes a curve, with a name for each of its two coordinates.
Json curveJson(const std::vector<Sample>& curve, const char* at, const char* value);

}  // namespace hasten
