// The warnings that concern one stress of an analysis, and how a message says which stress it means.
#pragma once

#include "model/stress.h"

namespace hasten {

// Names a stress within a sentence: by its own name, else as "the voltage" if its relation or unit makes that plain,
// else as "the second stress".
std::string nameOfStress(const std::vector<Stress>& stresses, std::size_t index);
// Gives " of the voltage" where there are several stresses, and nothing where there is one.
std::string ofStress(const std::vector<Stress>& stresses, std::size_t index);

// Says whether a slope was estimated, and its bounds take in 0.
bool couldBeChance(const Estimate& slope);

// Warns of a slope that is unclear or that no ordinary mechanism gives, and of a use level that the levels `tested`
// hardly bear on.
void warnAboutStress(const std::vector<Stress>& stresses, std::size_t index, const Estimate& slope, Bounds tested,
                     Warnings& warnings);

}  // namespace hasten
