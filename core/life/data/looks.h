// This infers when a group of units was inspected. The records give only the interval in which each unit failed, but a
// simulation of the test needs every inspection, or look, including those at which nothing was found.
#pragma once

#include <vector>

#include "numerics/outcome.h"

namespace hasten {

// `own` are the intervals in which this level's units failed, and `all` those of every level. The looks run to `end`,
// or far beyond the data if that is infinite.
std::vector<double> inferLooks(const std::vector<Bounds>& own, const std::vector<Bounds>& all, double end);

}  // namespace hasten
