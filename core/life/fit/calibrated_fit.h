// This decides whether a fit's bounds need calibrating (see calibration.h) and whether they can be. It also counts
// their coverage: how often each kind of bound misses the truth when the test is simulated.
#pragma once

#include "life/data/stopping.h"
#include "life/fit/life_fit.h"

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
  // Runs the test again with the fit as the truth. Counts from separate ranges of runs add up.
  [[nodiscard]] Coverage cover(const Quantity& quantity, std::uint64_t from, std::uint64_t to) const;

 private:
  [[nodiscard]] bool pivotal() const {
    return run_.pivotal() && fit_.lives.sample.constantStress() && fit_.samples.size() == 1;
  }
  [[nodiscard]] std::unique_ptr<Experiment> experiment() const;

  FitView fit_;
  std::uint64_t seed_;
  bool needed_;
  TestAsRun run_;
  std::unique_ptr<Calibration> calibration_;
};

}  // namespace hasten
