#pragma once

#include "degradation/results/ageing_curves.h"
#include "requests/common.h"

namespace hasten {

// One number if there is one stress, and otherwise a list.
Json describeCondition(const std::vector<double>& levels);
Json describeAgeing(const AgeingTest& test, const AgeingCurves& curves);

}  // namespace hasten
