// Warns where the life in use rests on a part of the path that the readings have not shown, or show at too few levels.
#pragma once

#include "degradation/service_life.h"

namespace hasten {

void warnOfShortReach(ServiceLife& result);
void warnOfLoneKnee(ServiceLife& result);

}  // namespace hasten
