#include "parallel/component_fit.h"

#include <cmath>

#include "model/inference/profile.h"
#include "model/likelihoods/constant_stress.h"
#include "numerics/special.h"

namespace hasten {

ComponentFit fitComponent(const std::vector<SystemRecord>& systems, int component, double confidence) {
  const SystemState wentLast = component == 0 ? SystemState::failed1 : SystemState::failed2;
  const SystemState aloneWorking = component == 0 ? SystemState::running1 : SystemState::running2;
  std::vector<LifeRow> rows;
  rows.reserve(systems.size());
  for (const SystemRecord& system : systems) {
    const double y = std::log(system.time);
    const bool working = system.state == aloneWorking || system.state == SystemState::runningBoth;
    rows.push_back({0, working || system.state == wentLast ? y : -infinity, working ? infinity : y, system.count});
  }
  const LifeSample sample(std::move(rows));
  const ConstantStress likelihood(distributionNamed("exponential"), sample);
  const LifeEstimate best = estimateLife(likelihood);
  if (best.obstacle == Obstacle::noFailures)
    return {{}, "it never failed, so the test shows only that its rate is low. Test for longer, or more systems"};
  if (best.obstacle == Obstacle::allFailedUnseen) {
    return {{},
            "it had always failed unseen before its partner or the end of the test, so the test shows only that its "
            "rate is high. Test for a shorter time, or more systems"};
  }
  if (!best.exists()) return {{}, "its times are too far apart for double precision. Check them"};

  const Estimate mu = Profile(likelihood, best, *logLife({1})).likelihoodBounds(normalCritical(confidence), 600);
  return {reciprocalOf(exponentiated(shifted(mu, sample.frame.y))), ""};
}

}  // namespace hasten
