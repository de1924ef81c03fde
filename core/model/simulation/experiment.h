// A test that can be run again and again under any parameters: what every simulation draws from.
#pragma once

#include "model/likelihoods/likelihood.h"
#include "numerics/random.h"

namespace hasten {

class Experiment {
 public:
  virtual ~Experiment() = default;

  virtual void setTruth(const Theta& truth) = 0;
  // The likelihood of one test, which lasts until the next is drawn.
  virtual const Likelihood& draw(RandomStream& random) = 0;
};

}  // namespace hasten
