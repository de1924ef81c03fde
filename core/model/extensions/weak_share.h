// A weak share: only a share w of the units has the flaw that lets it fail, the same at every level, so the share of
// all units failed is w F. This is the limited failure population of Meeker (1987). The parameter is ln w.
#pragma once

#include "model/inference/quantity.h"

namespace hasten {

// This is a survivor's ln(1 - w F(z)), with its derivatives in z and in ln w. A failure just adds ln w to its own term.
struct WeakSurvivor {
  Term inZ;
  double byShare;
  double byShareAndZ;
  double byShareTwice;
};
WeakSurvivor weakSurvivor(const Law& law, double z, double logShare);

// These turn the z of the weak units into the z at which the law has the same share of all units failed, and back.
// The second is infinite beyond the weak share.
double zAmongAll(const Law& law, double z, double logShare);
double zAmongWeak(const Law& law, double z, double logShare);

// These are logLife() and standardisedTime() for all the units. `near` is any plausible theta.
std::unique_ptr<Quantity> logLifeAmongAll(const Law& law, const UseMix& use, const Theta& near, double p);
std::unique_ptr<Quantity> standardisedTimeAmongAll(const Law& law, const UseMix& use, const Theta& near, double y);

}  // namespace hasten
