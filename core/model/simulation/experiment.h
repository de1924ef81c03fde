// An experiment is a test that can be run again and again under any true parameters. Every simulation draws from one.
#pragma once

#include "model/likelihoods/likelihood.h"
#include "numerics/random.h"

namespace hasten {

class Experiment {
 public:
  virtual ~Experiment() = default;

  virtual void setTruth(const Theta& truth) = 0;
  // Draws one test and returns its likelihood, which lasts until the next is drawn.
  virtual const Likelihood& draw(RandomStream& random) = 0;
  // Makes that likelihood quicker where it can (see condensed.h). No fit of it may then ask for a tolerance below 1e-3.
  virtual void condense() {}
};

}  // namespace hasten
