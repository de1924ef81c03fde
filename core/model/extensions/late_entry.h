// Late entry, or left truncation: a unit was first seen at some age, and those that failed sooner are unknown. Its
// likelihood is then divided by the chance of reaching that age (Meeker and Escobar 1998, section 11.6).
//
// That is the same as taking away a survivor of that age. So an entry is kept as a row of survivors with a negative
// count, and every likelihood and plot that counts survivors allows for it.
#pragma once

#include "model/distribution.h"
#include "numerics/outcome.h"

namespace hasten {

inline CensoredRow entering(double y, double units) { return {y, infinity, -units}; }
inline bool isEntry(const CensoredRow& row) { return row.count < 0; }

// A model that puts an entry beyond this z is set aside. Next to no unit would have lasted so long, and the
// likelihood would be a difference of two vast hazards, which rounding decides.
inline constexpr double highestEntryZ = 18;

}  // namespace hasten
