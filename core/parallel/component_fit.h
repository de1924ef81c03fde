// This estimates the failure rates of two components in parallel (see allocation.h), from a finished test at one
// condition.
//
// The likelihood splits into a factor for each component: its failure was seen, or it was still working, or it had
// failed at some earlier time.
#pragma once

#include <vector>

#include "numerics/outcome.h"

namespace hasten {

// A failed system is named for the component that went last, and a running one for those that still work.
enum class SystemState { failed1, failed2, running1, running2, runningBoth };

struct SystemRecord {
  double time;
  SystemState state;
  double count = 1;
};

struct ComponentFit {
  Estimate rate;        // It has likelihood-ratio bounds.
  std::string problem;  // If there is no estimate, this says why.
};

// `component` is 0 or 1.
ComponentFit fitComponent(const std::vector<SystemRecord>& systems, int component, double confidence);

}  // namespace hasten
