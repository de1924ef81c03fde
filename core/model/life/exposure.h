// How a unit ages when its stress changes with time (Nelson, Accelerated Testing, 1990, chapter 10).
//
// Its exposure e(t) is the integral of exp(-mu) up to time t, and it fails when z = tau ln e(t) reaches its own draw of
// Z. Likelihoods, simulations and residuals all take exposure from here, so no other file knows what shape a history
// has.
#pragma once

#include <string>

#include "model/extensions/ramp.h"

namespace hasten {

// A stress history as the user gives it.
struct StepProfile {
  struct Step {
    double until;
    std::vector<double> levels;
    std::vector<double> from{};  // A ramp starts at these, and runs straight to `levels`.
  };
  std::string name;
  std::vector<Step> steps;
  bool repeats = false;  // The steps start again after the last.

  [[nodiscard]] double end() const { return repeats ? infinity : steps.back().until; }
  [[nodiscard]] std::vector<double> levelsAt(double time) const;
};

// The same history in a sample's frame. Unless it repeats, its last condition runs on for ever.
struct History {
  History(const StepProfile& profile, const LifeModel& model, const Frame& frame);

  std::vector<Piece> pieces;
  double period = infinity;
  // For each coefficient, this is the sign by which a higher stress would shorten life, or 0 if it is not a slope.
  std::vector<double> shortening;
};

// These are the exposures at a list of times.
struct Reached {
  std::vector<double> logExposures;
  // Each time has these in turn: the mean of direction × directionᵀ, weighted by exposure; the direction at that time;
  // and -mu there. The first row of that matrix is the mean direction, which is minus the gradient of ln e in the
  // coefficients of mu. The covariance is its Hessian.
  std::vector<double> moments;

  static constexpr std::size_t stride(std::size_t coefficients) { return coefficients * (coefficients + 1) + 1; }
};

// A history under one block of theta.
class Exposure {
 public:
  // The history must outlive its use here. Setting it again allocates nothing.
  void set(const History& history, const Theta& block);

  [[nodiscard]] double logExposureAt(double time) const;
  // Finds the exposure at many log times, with what its derivatives need. It is quickest if they rise.
  void reach(std::span<const double> logTimes, Reached& reached) const;
  [[nodiscard]] double timeAt(double logExposure) const;

 private:
  // Exposure is kept in units of exp(reference), the highest rate met so far, so that no exponential can overflow.
  struct Entered {
    double reference;
    double logRate;  // This is at the start of the piece.
    double rate;
    double muRise;
  };
  // A time lies in the piece with this index, so long after the start of the last of these whole cycles.
  struct Place {
    std::size_t index;
    double time;
    double cycles;
  };
  [[nodiscard]] Place placeOf(double time, std::size_t guess) const;
  // Writes the sums up to a place, for so many of the coefficients, and returns v there.
  double sumUpTo(const Place& place, double* sums, std::size_t size) const;
  void reachEach(Reached& reached, std::size_t size) const;
  [[nodiscard]] const double* before(std::size_t index) const { return &before_[index * size_ * size_]; }

  const History* history_ = nullptr;
  std::size_t size_ = 0;
  std::vector<Entered> entered_;
  std::vector<double> before_;  // These are the sums of direction × directionᵀ before each piece, and after the last.
};

}  // namespace hasten
