#include "model/life/clock.h"

#include <algorithm>
#include <cmath>

#include "model/extensions/weak_share.h"

namespace hasten {
namespace {

Spell spellOf(const LifeSample& sample, const Cell& cell) {
  const std::span<const double> direction = sample.direction(cell);
  Spell spell{1, {direction.begin(), direction.end()}, 0};
  if (sample.extras.empty()) return spell;
  spell.extras = &sample.extras;
  spell.levels = sample.levels[cell.condition];
  return spell;
}

}  // namespace

Clock::Clock(const Law& law, const UseMix& mix, const Theta& block) : law_(&law) {
  const Local local = localOf(mix, block);
  const double narrowing = std::exp(-local.logSpread.value);
  tau_ = narrowing * block[mix[0].tauIndex()];
  sigma_ = 1 / tau_;
  eta_ = narrowing * local.eta.value;
  if (local.logShare > 0) logShare_ = std::min(block[local.logShare], 0.0);
  plain_ = logShare_ == 0;
}

Clock::Clock(const Law& law, const LifeSample& sample, const Cell& cell, const Theta& block)
    : Clock(law, {spellOf(sample, cell)}, block) {
  if (sample.constantStress()) return;
  exposure_.emplace().set(sample.histories[cell.condition], block);
  plain_ = false;
}

double Clock::anyZ(double y) const {
  if (std::isinf(y)) return y;
  const double z = exposure_ ? tau_ * exposure_->logExposureAt(std::exp(y)) : tau_ * y - eta_;
  return logShare_ < 0 ? zAmongAll(*law_, z, logShare_) : z;
}

double Clock::anyY(double z) const {
  if (logShare_ < 0) z = zAmongWeak(*law_, z, logShare_);
  return exposure_ ? std::log(exposure_->timeAt(z * sigma_)) : (z + eta_) * sigma_;
}

}  // namespace hasten
