#include "model/simulation/oven_test.h"

#include <algorithm>
#include <utility>

#include "numerics/work.h"

namespace hasten {
namespace {

// These are the microseconds that a draw takes.
constexpr double workOfOven = 0.1;
constexpr double workOfFailure = 0.01;
constexpr double workOfLook = 0.03;

// Draws the cumulative hazards of the units that fail before `limit`, in order. Gaps between exponential order
// statistics are independent (Rényi), so survivors cost nothing.
std::span<double> drawFailures(RandomStream& stream, double units, double limit, std::span<double> room) {
  RandomStream random = stream;
  const auto most = static_cast<std::size_t>(units);
  std::size_t drawn = 0;
  double hazard = 0;
  // The draws come four at a time, and any past the last unit or the limit are dropped afterwards.
  for (; drawn < most && hazard <= limit; drawn += quadSize) {
    const Quad gaps = random.exponentials() / (allFour(units - static_cast<double>(drawn)) - Quad{0, 1, 2, 3});
    room[drawn] = hazard += gaps[0];
    room[drawn + 1] = hazard += gaps[1];
    room[drawn + 2] = hazard += gaps[2];
    room[drawn + 3] = hazard += gaps[3];
  }
  std::size_t failed = std::min(drawn, most);
  while (failed > 0 && room[failed - 1] > limit) --failed;
  // Seeded results depend on this: the next oven begins at the first even place in the stream that was not needed.
  stream.skip((std::min(failed + 1, most) + 1) / 2 * 2);
  return room.first(failed);
}

}  // namespace

OvenTest::OvenTest(const Distribution& distribution, std::vector<Oven> ovens)
    : law_(distribution.law), ovens_(std::move(ovens)), likelihood_(distribution, sample_) {
  sample_.coefficients = static_cast<int>(ovens_.front().direction.size());
  for (const Oven& oven : ovens_) room_.resize(std::max(room_.size(), static_cast<std::size_t>(oven.units) + quadSize));
}

void OvenTest::setTruth(const Theta& truth) {
  const double tau = truth[sample_.coefficients];
  sigma_ = 1 / tau;
  truths_.resize(ovens_.size());
  for (std::size_t i = 0; i < ovens_.size(); ++i) {
    const double eta = etaAt(ovens_[i].direction, truth);
    Truth& own = truths_[i];
    own.mu = eta * sigma_;
    own.hazards.clear();
    for (const double look : ovens_[i].looks) own.hazards.push_back(-law_.logSurvival(tau * look - eta).value);
    spendWork(workOfLook * static_cast<double>(own.hazards.size()));
  }
}

void OvenTest::run(const Oven& oven, const Truth& truth, RandomStream& random) {
  sample_.beginCell(oven.direction);
  const std::vector<double>& hazards = truth.hazards;
  const std::span<double> failures = drawFailures(random, oven.units, hazards.back(), room_);
  spendWork(workOfOven + workOfFailure * static_cast<double>(failures.size()));
  if (oven.watched) {
    law_.fromDrawnHazards(failures);
    for (double& z : failures) z = truth.mu + sigma_ * z;
    sample_.addFailures(failures);
  } else {
    for (auto next = failures.begin(); next != failures.end();) {
      const auto look = std::lower_bound(hazards.begin(), hazards.end(), *next) - hazards.begin();
      const auto end = std::upper_bound(next, failures.end(), hazards[look]);
      sample_.addCensored(
          {look == 0 ? -infinity : oven.looks[look - 1], oven.looks[look], static_cast<double>(end - next)});
      next = end;
    }
  }
  const double survivors = oven.units - static_cast<double>(failures.size());
  if (survivors > 0) sample_.addCensored({oven.looks.back(), infinity, survivors});
}

const Likelihood& OvenTest::draw(RandomStream& random) {
  sample_.clear();
  for (std::size_t i = 0; i < ovens_.size(); ++i) run(ovens_[i], truths_[i], random);
  return likelihood_;
}

const Likelihood& OvenTest::drawApart(RandomStream& random) {
  sample_.clear();
  for (std::size_t i = 0; i < ovens_.size(); ++i) {
    RandomStream own = random.fork();
    run(ovens_[i], truths_[i], own);
  }
  return likelihood_;
}

}  // namespace hasten
