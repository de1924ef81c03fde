// When a level was inspected, as far as its records show.
#pragma once

#include <vector>

#include "numerics/outcome.h"

namespace hasten {

// `own` are the intervals in which this level's units failed, and `all` those of every level. The looks run to `end`,
// or far beyond the data if that is infinite.
std::vector<double> inferLooks(const std::vector<Bounds>& own, const std::vector<Bounds>& all, double end);

}  // namespace hasten
