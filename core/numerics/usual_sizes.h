// A loop over two or three parameters spends longer on counting than on arithmetic, unless the compiler knows the size.
#pragma once

#include <type_traits>
#include <utility>

#include "numerics/inlined.h"

namespace hasten {

// Calls `work` with the size, as a constant if it is one of the usual ones. Each of those adds a copy of the work to
// the download.
template <int... Usual, class Work>
[[gnu::always_inline]] inline void withSize(int size, const Work& work) {
  if (!((size == Usual && (work(std::integral_constant<int, Usual>{}), true)) || ...)) work(size);
}

// Calls `work` with each index below the size. For a constant size the calls are written out, which compilers will not
// do for a loop whose inner loops differ in length.
template <class Work>
[[gnu::always_inline]] inline void forEachIndex(int size, const Work& work) {
  for (int index = 0; index < size; ++index) work(index);
}

template <int Size, class Work>
[[gnu::always_inline]] inline void forEachIndex(std::integral_constant<int, Size> /*size*/, const Work& work) {
  if constexpr (Size > 0) {
    forEachIndex(std::integral_constant<int, Size - 1>{}, work);
    work(Size - 1);
  }
}

}  // namespace hasten
