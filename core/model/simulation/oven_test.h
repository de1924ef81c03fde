// This simulates a planned test, in which each group of units stays at one stress until a set time. Such a group is
// called an oven, whatever the stress. It does less than a Rerun, and so is quicker.
#pragma once

#include "model/likelihoods/constant_stress.h"
#include "model/simulation/experiment.h"

namespace hasten {

// Units that run together. Times are logs, in the sample's frame.
struct Oven {
  std::vector<double> direction;
  double units = 0;
  std::vector<double> looks;  // These times of inspection rise, and the last ends the test.
  bool watched = true;        // Otherwise a failure is known only to lie between two looks.
};

class OvenTest : public Experiment {
 public:
  OvenTest(const Distribution& distribution, std::vector<Oven> ovens);
  OvenTest(const OvenTest&) = delete;
  OvenTest& operator=(const OvenTest&) = delete;

  void setTruth(const Theta& truth) override;
  const Likelihood& draw(RandomStream& random) override;
  void condense() override {
    if (law_.ofWeibull) sample_.condensed.fill(sample_);
  }
  // This gives each oven random numbers of its own, so that two plans which differ in one oven draw the others alike.
  const Likelihood& drawApart(RandomStream& random);

  [[nodiscard]] const std::vector<Oven>& ovens() const { return ovens_; }
  // Returns the test drawn last, with a cell for each oven.
  [[nodiscard]] const LifeSample& sample() const { return sample_; }

 private:
  struct Truth {
    double mu;
    std::vector<double> hazards;  // This is the cumulative hazard at each look.
  };
  void run(const Oven& oven, const Truth& truth, RandomStream& random);

  const Law& law_;
  std::vector<Oven> ovens_;
  std::vector<Truth> truths_;
  double sigma_ = 1;
  LifeSample sample_;
  ConstantStress likelihood_;
  std::vector<double> room_;  // This is scratch space for one oven's failures.
};

}  // namespace hasten
