// Damage adds up over time: a unit that spends t_i at conditions of log life mu_i has used sum(t_i × exp(-mu_i)) of its
// life (Miner's rule, or Nelson's cumulative exposure). Mixes of use and tests in steps are both summed here.
#pragma once

#include <cmath>
#include <limits>

namespace hasten {

class DamageSum {
 public:
  // Adds a time at one condition, and returns its share of the damage so far.
  double add(double time, double mu) {
    if (!(time > 0)) return 0;
    if (mu < harshest_) {
      if (total_ > 0) total_ *= std::exp(mu - harshest_);
      harshest_ = mu;
    } else {
      time *= std::exp(harshest_ - mu);
    }
    total_ += time;
    return time > 0 ? time / total_ : 0;
  }

  // Returns -ln(damage), which is the mu of the one condition that would do as much in a time of 1.
  [[nodiscard]] double mu() const { return harshest_ - std::log(total_); }

 private:
  // The total is kept as a time at the harshest condition met, so that no exponential can overflow.
  double harshest_ = std::numeric_limits<double>::max();
  double total_ = 0;
};

}  // namespace hasten
