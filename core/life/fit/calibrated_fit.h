// Whether a fit's bounds need calibrating, whether they can be, and how often each kind of bound misses.
#pragma once

#include "life/data/stopping.h"
#include "life/fit/life_fit.h"

namespace hasten {

class CalibratedFit {
 public:
  // What `fit` refers to must outlive this.
  CalibratedFit(const LifeData& data, const FitView& fit, Stopping stated, std::uint64_t seed);

  // The fit's own options, with calibration where that is needed and possible.
  [[nodiscard]] IntervalOptions interval() const;
  // Refuses if `fits` simulated tests would take more than about a minute.
  void limitWork(double fits, const std::string& field) const;
  // Of what has been calibrated so far.
  void warn(Warnings& warnings) const;

  [[nodiscard]] bool needed() const { return needed_; }
  [[nodiscard]] bool pivotal() const {
    return run_.pivotal() && fit_.lives.courses.empty() && fit_.samples.size() == 1;
  }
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
  // The simulated tests that each run costs.
  static constexpr int testsInRun = 300;

 private:
  [[nodiscard]] std::unique_ptr<Experiment> experiment() const;

  FitView fit_;
  std::uint64_t seed_;
  bool needed_;
  TestAsRun run_;
  std::unique_ptr<Calibration> calibration_;
};

}  // namespace hasten
