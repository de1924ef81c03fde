// The levels at which one stress may be tested, from that in use to the highest allowed.
//
// Plans place a level by its standardised stress, xi = (x - x in use) / (x at the highest - x in use), where x is the
// stress on its relation's scale (Meeker and Escobar 1998). So xi is 0 in use and 1 at the highest, in any unit.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/stress.h"

namespace hasten {

class StressRange {
 public:
  StressRange(Stress stress, double high)
      : stress_(std::move(stress)),
        high_(high),
        xUse_(stress_.x(stress_.use)),
        span_(stress_.x(high) - xUse_),
        offsetUse_(stress_.offset(xUse_)) {}

  [[nodiscard]] const Stress& stress() const { return stress_; }
  [[nodiscard]] double use() const { return stress_.use; }
  [[nodiscard]] double high() const { return high_; }
  [[nodiscard]] double span() const { return span_; }
  [[nodiscard]] double x(double xi) const { return xUse_ + xi * span_; }
  [[nodiscard]] double xiOf(double level) const { return (stress_.x(level) - xUse_) / span_; }
  // The ends come back as they were typed, and not through a round trip that would round them.
  [[nodiscard]] double levelAt(double xi) const { return xi == 0 ? use() : xi == 1 ? high_ : stress_.level(x(xi)); }
  // This is the round level nearest to xi, to which an oven can be set. The range holds at least `steps` such levels.
  [[nodiscard]] double settingAt(double xi, double steps) const {
    const double step = std::pow(10, std::floor(std::log10((high_ - use()) / steps)));
    const double count = std::round(levelAt(xi) / step);
    // Dividing by a power of ten gives the double nearest to the decimal, which multiplying by its inverse may not.
    return xi == 1 ? high_ : std::clamp(step < 1 ? count / std::round(1 / step) : count * step, use(), high_);
  }
  // This is how much the relation's own offset adds to log life at xi, beyond what it adds in use.
  [[nodiscard]] double offsetAt(double xi) const { return stress_.offset(x(xi)) - offsetUse_; }

 private:
  Stress stress_;
  double high_;
  double xUse_;
  double span_;
  double offsetUse_;
};

}  // namespace hasten
