// The large-sample variance of a plan's estimate is aᵀ F⁻¹ a, by the delta method. F sums the candidates' information
// by their shares, and a, the target, is the gradient of what is estimated. Every design seeks to make this small.
#pragma once

#include <span>

#include "planning/allocation/information_matrix.h"

namespace hasten {

// A candidate is somewhere that units could go.
struct Candidate {
  InformationMatrix information;  // One unit there gives this.
  double least = 0;               // Its share of the units must lie between this and `most`.
  double most = 1;
};

class PlanVariance {
 public:
  PlanVariance(std::span<const Candidate> candidates, std::span<const double> shares, const Gradient& target);
  PlanVariance(const InformationMatrix& total, const Gradient& target);

  // This is the variance from one unit in all. It is infinite if the plan cannot estimate the target.
  [[nodiscard]] double scaled() const { return scaled_; }
  [[nodiscard]] const InformationMatrix& information() const { return total_; }

  // This is scoreᵀ F⁻¹ a, which is how far a score moves the estimate.
  [[nodiscard]] double response(const Gradient& score) const { return responseTo(total_.resolve(score)); }
  // This is the same, for a score that the information has resolved.
  [[nodiscard]] double responseTo(const Gradient& multiples) const { return multiples.dot(solved_); }

  // This is what a unit with this information is worth beside the plan's average unit. By the equivalence theorem
  // (Whittle 1973) a plan is the best of all plans exactly when this is nowhere above 1. Where F is singular, F⁻¹ a may
  // be moved by any `tilt` that F takes to zero, and the plan is the best if any tilt passes.
  [[nodiscard]] double worth(const InformationMatrix& unit, const Gradient& tilt) const;
  [[nodiscard]] double worth(const InformationMatrix& unit) const { return worth(unit, Gradient::Zero(unit.size())); }

 private:
  void solve(const Gradient& target);

  InformationMatrix total_;
  Gradient solved_;  // This is D⁻¹ U⁻ᵀ a.
  double scaled_ = 0;
};

}  // namespace hasten
