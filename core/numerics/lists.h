// These make a list, or a sum, from each item of another list. `of` is a function of one item, or a pointer to one of
// its members. They stand in for ranges, which Emscripten's library lacks.
#pragma once

#include <functional>
#include <vector>

namespace hasten {

template <class Items, class Of>
auto mapped(const Items& items, const Of& of) {
  std::vector<std::decay_t<decltype(std::invoke(of, *items.begin()))>> results;
  results.reserve(items.size());
  for (const auto& item : items) results.push_back(std::invoke(of, item));
  return results;
}

template <class Items, class Of>
double sumOf(const Items& items, const Of& of) {
  double sum = 0;
  for (const auto& item : items) sum += std::invoke(of, item);
  return sum;
}

}  // namespace hasten
