// Reads a request. An Input is one value of it with its dotted path, such as "guess.pHigh". Every reader either returns
// a valid value or refuses at that path, so the code that calls it needs no checks of its own:
//
//   const double confidence = request["confidence"].number(probability, 0.95);
#pragma once

#include <forward_list>
#include <initializer_list>
#include <map>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "numerics/lists.h"
#include "numerics/outcome.h"

namespace hasten {

// Long numeric columns come beside the JSON, keyed by their paths, which spares parsing them. NaN stands for null.
using Columns = std::map<std::string, std::vector<double>>;

inline constexpr std::size_t mostRows = 1'000'000;

inline constexpr Range anyNumber{};
inline constexpr Range positive{0};
inline constexpr Range notNegative{0, infinity, true};
inline constexpr Range probability{0, 1};
constexpr Range between(double least, double most) { return {least, most, true, true}; }
constexpr Range wholeNumber(double least, double most = infinity) { return {least, most, true, true, true}; }

class Request;

// An Input is valid while its Request lives.
class Input {
 public:
  // Gives a field, whether it is present or not. The readers below refuse an absent one.
  Input operator[](const char* key) const;
  Input operator[](std::string_view key) const;
  explicit operator bool() const { return node_ != nullptr; }
  [[nodiscard]] const std::string& path() const { return *path_; }

  // Requires an object with no fields but these.
  void allow(std::initializer_list<const char*> keys) const;
  void allow(const std::vector<std::string_view>& keys) const;
  // Refuses the value if it is present.
  void forbid(const char* reason) const;
  void forbid(const std::string& reason) const;
  [[noreturn]] void reject(const char* message) const;
  [[noreturn]] void reject(const std::string& message) const;

  [[nodiscard]] double number(const Range& range = anyNumber) const;
  [[nodiscard]] double number(const Range& range, double otherwise) const { return *this ? number(range) : otherwise; }
  [[nodiscard]] std::optional<double> optionalNumber(const Range& range = anyNumber) const;
  // Reads a whole number of at least `least`. Past `limit` it is too large rather than invalid.
  [[nodiscard]] double count(double least, double limit) const;
  [[nodiscard]] bool flag(bool otherwise) const;
  [[nodiscard]] bool isText() const;
  [[nodiscard]] std::string text() const;
  // Reads a name, or a number as labels() writes it.
  [[nodiscard]] std::string label() const { return isText() ? text() : numeral(number()); }
  // Reads one of `names`, and returns its index.
  [[nodiscard]] std::size_t choice(std::initializer_list<const char*> names) const;
  [[nodiscard]] std::size_t choice(const std::vector<std::string_view>& names) const;
  // Reads a choice of two names whose default is `usual`, and says whether it is `other`.
  [[nodiscard]] bool is(const char* other, const char* usual) const { return *this && choice({usual, other}) == 1; }

  [[nodiscard]] std::vector<Input> items(std::size_t least, std::size_t limit) const;
  [[nodiscard]] std::vector<double> numbers(const Range& range, std::size_t least, std::size_t limit) const;
  // Reads a data column of `rows` entries, or of any length if that is 0. With `gaps`, null is read as NaN.
  [[nodiscard]] std::vector<double> column(const Range& range, std::size_t rows = 0, bool gaps = false) const;
  [[nodiscard]] Labels labels(std::size_t rows, bool gaps = false) const;
  // Gives an entry of a list, so that a refusal can name its path.
  [[nodiscard]] Input at(std::size_t index) const;

 private:
  friend class Request;
  using Node = nlohmann::ordered_json;
  [[nodiscard]] Input child(const Node* node, std::string_view key) const;
  [[noreturn]] void expected(const std::string& what) const;
  [[nodiscard]] const std::vector<double>* passedBeside() const;
  [[nodiscard]] std::size_t length(std::size_t least, std::size_t limit) const;
  [[nodiscard]] std::size_t rowCount(std::size_t rows) const;

  Request* request_ = nullptr;
  const Node* node_ = nullptr;
  const std::string* path_ = nullptr;
};

// A parsed request. It owns all that its inputs point to.
class Request {
 public:
  // `columns` must outlive it.
  Request(const std::string& text, const Columns& columns);
  Input root();

 private:
  friend class Input;
  std::shared_ptr<const nlohmann::ordered_json> root_;
  const Columns& columns_;
  std::forward_list<std::string> paths_;
};

// Returns the entry of a table whose `name` the input gives.
template <class Table>
const auto& named(const Input& input, const Table& table) {
  return table[input.choice(mapped(table, [](const auto& entry) { return std::string_view(entry.name); }))];
}

}  // namespace hasten
