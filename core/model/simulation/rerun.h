// A finished test, run again in simulation as it was run in the lab: the same groups of units, stresses, inspections
// and rules for stopping. Calibration learns from such reruns how far the bounds of this very test can be trusted.
#pragma once

#include "model/life/clock.h"
#include "model/likelihoods/extended.h"
#include "model/simulation/experiment.h"
#include "model/simulation/schedule.h"

namespace hasten {

class Rerun : public Experiment {
 public:
  // `observed` must outlive the experiment. Its likelihood has a block for each of the `modes`.
  Rerun(const Distribution& distribution, const LifeSample& observed, std::vector<Schedule> schedules, int modes = 1);
  Rerun(const Rerun&) = delete;
  Rerun& operator=(const Rerun&) = delete;

  // Returns the likelihood of the test drawn last, under another law. It lasts as long as the experiment.
  const Likelihood& likelihoodUnder(const Distribution& distribution);
  // From now on each test is added to these records, which are one sample for each mode. Without them, units that
  // start late are taken to enter late.
  void addTo(std::vector<LifeSample> records) { earlier_ = std::move(records); }

  void setTruth(const Theta& truth) override;
  const Likelihood& draw(RandomStream& random) override;

 private:
  // This is a group of units part of the way through its test.
  struct Progress {
    std::span<const Clock> clocks;    // Each mode has one.
    std::span<const double> hazards;  // This is the first mode's cumulative hazard at the start, and at each departure.
    std::span<const double> leavingRates;
    Exponentials random;
    double running;
    double y;
    double hazard;          // This is kept only for a lone mode,
    std::size_t timed = 0;  // and so is this count of its failures that have been turned into log times.
  };

  void failAlone(Progress& at, double limit, double most);
  void timeFailures(Progress& at);
  void failCompeting(Progress& at, double until, double most);
  void run(const Schedule& schedule, Progress& at);
  void record(const Schedule& schedule, std::size_t mode);

  const Law& law_;
  const LifeSample& observed_;
  std::vector<Schedule> schedules_;
  std::vector<Clock> clocks_;                             // Each schedule has one for each mode.
  std::vector<std::vector<double>> hazards_;              // Each schedule has those that Progress reads.
  std::vector<std::vector<double>> leavingRates_;         // Each schedule has one for each departure.
  std::vector<LifeSample> samples_;                       // Each mode has one.
  std::vector<std::unique_ptr<Likelihood>> likelihoods_;  // Each law has one for each mode, and their sum.
  const Likelihood* own_ = nullptr;
  std::vector<LifeSample> earlier_;
  std::vector<double> failures_;
  std::vector<std::size_t> modes_;  // This is each failure's mode, if there are several.
  std::vector<double> scratch_;     // This is kept so that a draw allocates nothing.
};

}  // namespace hasten
