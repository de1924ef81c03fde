// Whether the readings change with time, judged with no path in mind.
#pragma once

#include "degradation/readings/ageing_test.h"

namespace hasten {

// The t statistic of the readings' slope in log time, allowing for stress.
double valueTrend(const AgeingTest& test);

// This serves the methods that have no test of their own. It refuses if nothing degrades, and warns if little does.
void requireTrend(const AgeingTest& test, Warnings& warnings);

[[noreturn]] void refuseFlatReadings(const AgeingTest& test);
Warning weakTrend();

}  // namespace hasten
