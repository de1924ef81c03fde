// Chooses where and when to take degradation readings. A cell is a level of the plan: one oven, and one time at which
// units are pulled from it. These give the cells and their least loads, and listed_levels.h then shares out the units.
#pragma once

#include "planning/readings/ageing_guess.h"

namespace hasten {

// This gives three ovens, each pulled four times, and unaged units. Every cell is sure of a part of the units, so that
// the readings can check the path and the stress relation.
std::vector<Level> workableCells(const AgeingGuess& guess, double units);

// This gives the cells of the least variance, anywhere up to the highest stress and the length of the test.
std::vector<Level> optimalCells(const AgeingGuess& guess);

}  // namespace hasten
