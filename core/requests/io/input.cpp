#include "requests/io/input.h"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

namespace hasten {
namespace {

// No valid request comes near this depth. wasm/encode.ts has the same limit.
constexpr int deepest = 32;
// A message quotes no more than this of the caller's text.
constexpr std::size_t longestQuote = 60;

// The depth is checked on the text, so that nothing recursive ever meets a deep value.
void limitNesting(const std::string& text) {
  int depth = 0;
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (quoted && text[i] == '\\') {
      ++i;
    } else if (text[i] == '"') {
      quoted = !quoted;
    } else if (!quoted && (text[i] == ']' || text[i] == '}')) {
      --depth;
    } else if (!quoted && (text[i] == '[' || text[i] == '{') && ++depth > deepest) {
      tooLarge("", "The request is nested more than " + whole(deepest) + " levels deep.");
    }
  }
}

template <class Names>
std::string joined(const Names& names) {
  std::string text;
  for (const std::string_view name : names) text += (text.empty() ? "" : ", ") + std::string(name);
  return text;
}

}  // namespace

Request::Request(const std::string& text, const Columns& columns) : columns_(columns) {
  limitNesting(text);
  root_ = std::make_shared<const Input::Node>(Input::Node::parse(text, nullptr, false));
  if (root_->is_discarded()) invalidInput("", "The request is not valid JSON.");
}

Input Request::root() {
  Input input;
  input.request_ = this;
  input.node_ = root_.get();
  input.path_ = &paths_.emplace_front();
  return input;
}

Input Input::child(const Node* node, std::string_view key) const {
  Input input = *this;
  input.node_ = node;
  input.path_ = &request_->paths_.emplace_front(path() + (path().empty() ? "" : ".") + std::string(key));
  return input;
}

Input Input::operator[](const char* key) const { return (*this)[std::string_view(key)]; }

Input Input::operator[](std::string_view key) const {
  if (node_ == nullptr || !node_->is_object()) expected("an object");
  const auto found = node_->find(std::string(key));
  return child(found == node_->end() ? nullptr : &*found, key);
}

Input Input::at(std::size_t index) const {
  return child(index < node_->size() ? &(*node_)[index] : nullptr, std::to_string(index));
}

void Input::reject(const char* message) const { invalidInput(path(), message); }

void Input::reject(const std::string& message) const { invalidInput(path(), message); }

void Input::expected(const std::string& what) const {
  if (node_ == nullptr) reject("This is missing. Give " + what + ".");
  std::string received = node_->is_array()    ? "a list"
                         : node_->is_object() ? "an object"
                                              : node_->dump(-1, ' ', false, Node::error_handler_t::replace);
  if (received.size() > longestQuote) received = received.substr(0, longestQuote) + "…";
  reject((path().empty() ? "The request must be " : "Must be ") + what + ", but is " + received + ".");
}

void Input::allow(std::initializer_list<const char*> keys) const {
  allow(std::vector<std::string_view>(keys.begin(), keys.end()));
}

void Input::allow(const std::vector<std::string_view>& keys) const {
  if (node_ == nullptr || !node_->is_object()) expected("an object, whose fields are " + joined(keys));
  for (const auto& entry : node_->items()) {
    if (std::find(keys.begin(), keys.end(), entry.key()) != keys.end()) continue;
    child(nullptr, entry.key())
        .reject("There is no field \"" + entry.key().substr(0, longestQuote) + "\" here. The fields are " +
                joined(keys) + ".");
  }
}

void Input::forbid(const char* reason) const { forbid(std::string(reason)); }

void Input::forbid(const std::string& reason) const {
  if (node_ != nullptr) reject("Leave this out: " + reason + ".");
}

double Input::number(const Range& range) const {
  if (node_ == nullptr || !node_->is_number()) expected("a number");
  const auto value = node_->get<double>();
  if (!range.holds(value)) outOfRange(path(), value, range);
  return value;
}

std::optional<double> Input::optionalNumber(const Range& range) const {
  return *this ? std::optional(number(range)) : std::nullopt;
}

double Input::count(double least, double limit) const {
  const double value = number(wholeNumber(least));
  if (value > limit) tooLarge(path(), "The limit is " + figure(limit) + ", and this is " + figure(value) + ".");
  return value;
}

bool Input::flag(bool otherwise) const {
  if (node_ == nullptr) return otherwise;
  if (!node_->is_boolean()) expected("true or false");
  return node_->get<bool>();
}

bool Input::isText() const { return node_ != nullptr && node_->is_string(); }

std::string Input::text() const {
  if (!isText()) expected("text");
  return node_->get<std::string>();
}

std::size_t Input::choice(std::initializer_list<const char*> names) const {
  return choice(std::vector<std::string_view>(names.begin(), names.end()));
}

std::size_t Input::choice(const std::vector<std::string_view>& names) const {
  const auto found = isText() ? std::find(names.begin(), names.end(), text()) : names.end();
  if (found == names.end()) expected("one of " + joined(names));
  return static_cast<std::size_t>(found - names.begin());
}

const std::vector<double>* Input::passedBeside() const {
  const auto found = request_->columns_.find(path());
  return found == request_->columns_.end() ? nullptr : &found->second;
}

std::size_t Input::length(std::size_t least, std::size_t limit) const {
  if (node_ == nullptr || !node_->is_array()) expected("a list");
  const std::size_t size = passedBeside() != nullptr ? passedBeside()->size() : node_->size();
  if (size < least || (least == limit && size != least)) {
    reject("Must have " + std::string(least == limit ? "" : "at least ") + whole(least) +
           (least == 1 ? " entry" : " entries") + ", but has " + whole(size) + ".");
  }
  if (size > limit) tooLarge(path(), "The limit is " + whole(limit) + " entries, and this has " + whole(size) + ".");
  return size;
}

std::size_t Input::rowCount(std::size_t rows) const {
  const std::size_t size = length(1, mostRows);
  if (rows > 0 && size != rows) reject("Has " + whole(size) + " rows, but the other columns have " + whole(rows) + ".");
  return size;
}

std::vector<Input> Input::items(std::size_t least, std::size_t limit) const {
  if (passedBeside() != nullptr)
    reject("Must be a list of columns, but is a list of numbers. Put each column in a list of its own.");
  std::vector<Input> entries(length(least, limit));
  for (std::size_t i = 0; i < entries.size(); ++i) entries[i] = at(i);
  return entries;
}

std::vector<double> Input::numbers(const Range& range, std::size_t least, std::size_t limit) const {
  return length(least, limit) == 0 ? std::vector<double>() : column(range);
}

std::vector<double> Input::column(const Range& range, std::size_t rows, bool gaps) const {
  std::vector<double> values(rowCount(rows));
  const std::vector<double>* beside = passedBeside();
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (beside != nullptr) {
      values[i] = (*beside)[i];
    } else if (const Node& cell = (*node_)[i]; cell.is_number() || (gaps && cell.is_null())) {
      values[i] = cell.is_null() ? none : cell.get<double>();
    } else {
      at(i).expected("a number");
    }
    if (!range.holds(values[i]) && !(gaps && std::isnan(values[i]))) outOfRange(at(i).path(), values[i], range);
  }
  return values;
}

Labels Input::labels(std::size_t rows, bool gaps) const {
  Labels labels;
  labels.index.resize(rowCount(rows));
  if (passedBeside() != nullptr ||
      std::all_of(node_->begin(), node_->end(), [](const Node& cell) { return cell.is_number(); })) {
    const std::vector<double> values = column(anyNumber);
    std::vector<double> sorted = values;
    std::sort(sorted.begin(), sorted.end());
    sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
    for (const double value : sorted) labels.names.push_back(numeral(value));
    for (std::size_t i = 0; i < values.size(); ++i)
      labels.index[i] = static_cast<int>(std::lower_bound(sorted.begin(), sorted.end(), values[i]) - sorted.begin());
    return labels;
  }
  std::map<std::string, int> seen;
  for (std::size_t i = 0; i < labels.index.size(); ++i) {
    const Node& cell = (*node_)[i];
    if (!cell.is_string() && !cell.is_number() && !(gaps && cell.is_null())) at(i).expected("a name or a number");
    const auto entry = seen.try_emplace(cell.is_string() ? cell.get<std::string>()
                                        : cell.is_null() ? ""
                                                         : numeral(cell.get<double>()),
                                        seen.size());
    if (entry.second) labels.names.push_back(entry.first->first);
    labels.index[i] = entry.first->second;
  }
  return labels;
}

}  // namespace hasten
