// This decides whether a fit's bounds need calibrating (see calibration.h) and whether they can be. It also counts
// their coverage: how often each kind of bound misses the truth when the test is simulated.
#pragma once

#include "life/data/stopping.h"
#include "life/fit/life_fit.h"
#include "model/simulation/rerun.h"

namespace hasten {

class CalibratedFit {
 public:
  // What `fit` refers to must outlive this.
  CalibratedFit(const LifeData& data, const FitView& fit, Stopping stated, std::uint64_t seed);

  // Returns the fit's own options, with calibration where that is needed and possible.
  [[nodiscard]] IntervalOptions interval() const;
  // Returns the work of calibrating both bounds on a quantity like this one, or 0 if none are calibrated.
  [[nodiscard]] double workOfBounds(const Quantity& quantity) const;
  // Warns of any trouble with the bounds that have been calibrated so far.
  void warn(Warnings& warnings) const;

  [[nodiscard]] bool needed() const { return needed_; }
  [[nodiscard]] const TestAsRun& run() const { return run_; }

  // Counts of simulated tests in which a bound lay on the wrong side of the truth.
  struct Misses {
    double lower = 0;
    double upper = 0;
  };
  struct Coverage {
    double runs = 0;
    double estimates = 0;
    Misses wald;
    Misses likelihood;
    Misses calibrated;
  };
  // This is the fit under one law, and the quantity whose bounds are counted.
  struct Candidate {
    const CalibratedFit& fit;
    const Quantity& quantity;
  };
  // Runs the test again with each law's fit in turn as the truth, and counts the misses of bounds that allow for them
  // all. Counts from separate ranges of runs add up.
  static Coverage cover(const std::vector<Candidate>& laws, std::uint64_t from, std::uint64_t to);

 private:
  [[nodiscard]] bool pivotal() const {
    return run_.pivotal() && fit_.lives.sample.constantStress() && fit_.lives.sample.plain() &&
           fit_.samples.size() == 1 && fit_.likelihood.restraint() == Restraint::absent;
  }
  [[nodiscard]] std::unique_ptr<Rerun> experiment() const;
  [[nodiscard]] std::unique_ptr<Calibration> calibration() const;

  // This judges simulated tests by one law.
  class Referee;

  FitView fit_;
  std::uint64_t seed_;
  bool needed_;
  TestAsRun run_;
  std::unique_ptr<Calibration> calibration_;
};

}  // namespace hasten
