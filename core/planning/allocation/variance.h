// The large-sample variance of a plan's estimate, aᵀ F⁻¹ a, where F sums the candidates' information by their shares
// and a is the gradient of what is estimated.
#pragma once

#include <span>

#include "planning/allocation/information_matrix.h"

namespace hasten {

// Somewhere that units could go.
struct Candidate {
  InformationMatrix information;  // from one unit
  double least = 0;               // limits on its share
  double most = 1;
};

class PlanVariance {
 public:
  PlanVariance(std::span<const Candidate> candidates, std::span<const double> shares, const Gradient& target);

  // From one unit in all. Infinite if the plan cannot estimate the target.
  [[nodiscard]] double scaled() const { return scaled_; }
  [[nodiscard]] const InformationMatrix& information() const { return total_; }

  // scoreᵀ F⁻¹ a: how far a score moves the estimate.
  [[nodiscard]] double response(const Gradient& score) const { return responseTo(total_.resolve(score)); }
  // The same, for a score that the information has resolved.
  [[nodiscard]] double responseTo(const Gradient& multiples) const { return multiples.dot(solved_); }

  // What a unit with this information is worth beside the plan's average unit. By the equivalence theorem a plan is the
  // best of all plans exactly when this is nowhere above 1. Where F is singular, F⁻¹ a may be moved by any `tilt` that
  // F takes to zero, and the plan is the best if any tilt passes.
  [[nodiscard]] double worth(const InformationMatrix& unit, const Gradient& tilt) const;
  [[nodiscard]] double worth(const InformationMatrix& unit) const { return worth(unit, Gradient::Zero(unit.size())); }

 private:
  InformationMatrix total_;
  Gradient solved_;  // D⁻¹ U⁻ᵀ a
  double scaled_ = 0;
};

}  // namespace hasten
