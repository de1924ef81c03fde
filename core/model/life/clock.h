// A clock turns log time y into z and back, under fixed parameters and without derivatives. Whatever the stress history
// and the model's extensions, the share of all units failed by y is the law's CDF at that z.
#pragma once

#include "model/life/life_sample.h"
#include "model/life/use_mix.h"

namespace hasten {

class Clock {
 public:
  // This is for the units of a cell. The sample must outlive the clock.
  Clock(const Law& law, const LifeSample& sample, const Cell& cell, const Theta& block);
  Clock(const Law& law, const UseMix& mix, const Theta& block);

  [[nodiscard]] double z(double y) const { return plain_ ? tau_ * y - eta_ : anyZ(y); }
  // The result is infinite if so many never fail.
  [[nodiscard]] double y(double z) const { return plain_ ? (z + eta_) * sigma_ : anyY(z); }
  // Returns sigma among the units that can fail.
  [[nodiscard]] double sigma() const { return sigma_; }

 private:
  [[nodiscard]] double anyZ(double y) const;
  [[nodiscard]] double anyY(double z) const;

  const Law* law_;
  double tau_;
  double sigma_;
  double eta_;
  double logShare_ = 0;
  std::optional<Exposure> exposure_;
  bool plain_ = true;
};

}  // namespace hasten
