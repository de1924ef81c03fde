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
  void condense() override;

 private:
  // This is the group of units that follows one schedule. It is kept from test to test, so that a draw allocates
  // nothing.
  struct Group {
    Schedule schedule;
    std::vector<double> leavingRates;  // Each departure has one.
    std::vector<Clock> clocks{};       // Each mode has one.
    std::vector<double> hazards{};  // This is the first mode's cumulative hazard at the start, and at each departure.

    // The rest says how far the group has come in the test being drawn.
    Exponentials random{};
    double running = 0;
    double y = 0;
    std::vector<double> failures{};
    std::vector<std::size_t> modes{};  // This is each failure's mode, if there are several.
    double hazard = 0;                 // This is kept only for a lone mode,
    std::size_t timed = 0;             // and so is this count of its failures that have been turned into log times.

    void begin(RandomStream stream);
    void failAlone(double limit, double most);
    void timeFailures(const Law& law);
    bool failNext(const Law& law, double until, double most);
  };

  void startCompeting();
  void run(Group& group);
  void record(const Group& group, std::size_t mode);

  const Law& law_;
  const LifeSample& observed_;
  std::vector<Group> groups_;
  std::vector<LifeSample> samples_;                       // Each mode has one.
  std::vector<std::unique_ptr<Likelihood>> likelihoods_;  // Each law has one for each mode, and their sum.
  const Likelihood* own_ = nullptr;
  std::vector<LifeSample> earlier_;
  std::vector<double> scratch_;  // This is kept so that a draw allocates nothing.
};

}  // namespace hasten
