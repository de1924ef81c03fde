// This is one sort for every kind of list, since each use of std::sort would add its own copy to the download.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

namespace hasten {

// Returns the numbers below `count`, sorted. Equal ones keep their order.
std::vector<std::size_t> orderOf(std::size_t count, const std::function<bool(std::size_t, std::size_t)>& before);

template <class Item, class Before>
void sortBy(std::vector<Item>& items, const Before& before) {
  const std::vector<Item> given = items;
  std::size_t place = 0;
  for (const std::size_t i :
       orderOf(given.size(), [&](std::size_t a, std::size_t b) { return before(given[a], given[b]); }))
    items[place++] = given[i];
}

}  // namespace hasten
