// These read and write the fields that `acceptance-plan` and `acceptance-fit` share.
#pragma once

#include "acceptance/growth.h"
#include "requests/common.h"

namespace hasten {

const Distribution& readFamily(const Input& distribution);
GrowthForm readGrowthForm(const Input& growth);
Growth readGrowth(const Input& growth);
Json describeGrowth(const Growth& growth);

}  // namespace hasten
