// What the readings say against a degradation fit.
#pragma once

#include "degradation/service_life.h"

namespace hasten {

void warnAboutAgeing(const AgeingTest& test, const ServiceLifeOptions& options, ServiceLife& result);
// Any percentile but the median needs readings that show how units differ.
void warnIfAveraged(const AgeingTest& test, const std::vector<double>& quantiles, Warnings& warnings);

}  // namespace hasten
