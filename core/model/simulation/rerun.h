// A finished test, run again in simulation as it was run in the lab: the same groups of units, stresses, inspections
// and rules for stopping. Calibration learns from such reruns how far the bounds of this very test can be trusted.
#pragma once

#include "model/likelihoods/step_stress.h"
#include "model/simulation/experiment.h"
#include "model/simulation/schedule.h"

namespace hasten {

class Rerun : public Experiment {
 public:
  // `observed` must outlive the experiment. Its likelihood has a block for each of the `modes`.
  Rerun(const Distribution& distribution, const LifeSample& observed, std::vector<Schedule> schedules, int modes = 1);
  Rerun(const Rerun&) = delete;
  Rerun& operator=(const Rerun&) = delete;

  void setTruth(const Theta& truth) override;
  const Likelihood& draw(RandomStream& random) override;

 private:
  // This is a group of units part of the way through its test.
  struct Progress {
    std::span<const Clock> clocks;    // of each mode
    std::span<const double> hazards;  // cumulative, of the first mode at each departure
    RandomStream random;
    double running;
    double y = -infinity;
    double hazard = 0;  // of a lone mode
  };

  void failAlone(Progress& at, double limit, double most);
  void failCompeting(Progress& at, double until, double most);
  void run(const Schedule& schedule, Progress at);
  void record(const Schedule& schedule, std::size_t mode);

  const Law& law_;
  const LifeSample& observed_;
  std::vector<Schedule> schedules_;
  std::vector<Clock> clocks_;                             // for each schedule, each mode's
  std::vector<std::vector<double>> hazards_;              // for each schedule, those of Progress
  std::vector<LifeSample> samples_;                       // of each mode
  std::vector<std::unique_ptr<Likelihood>> likelihoods_;  // of each mode, and last of all together
  std::vector<double> failures_;
  std::vector<std::size_t> modes_;  // of each failure, if there are several
};

}  // namespace hasten
