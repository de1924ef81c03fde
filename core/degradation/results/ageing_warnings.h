// What the readings say against a degradation fit.
#pragma once

#include "degradation/service_life.h"

namespace hasten {

void warnAboutAgeing(const AgeingTest& test, const ServiceLifeOptions& options, ServiceLife& result);

}  // namespace hasten
