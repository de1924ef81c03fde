#include "planning/simulate.h"

#include <algorithm>
#include <cmath>

#include "numerics/special.h"

namespace hasten {
namespace {

// The cumulative hazards of the units that fail before `limit`, in order. Gaps between exponential order statistics
// are independent (Rényi), so survivors cost nothing.
void drawFailures(RandomStream& random, double units, double limit, std::vector<double>& hazards) {
  hazards.clear();
  double hazard = 0;
  for (double left = units;;) {
    const Lanes gaps = random.exponentials() / Lanes{left, left - 1};
    for (int lane = 0; lane < 2; ++lane) {
      hazard += gaps[lane];
      if (hazard > limit) return;
      hazards.push_back(hazard);
      if (--left == 0) return;
    }
  }
}

}  // namespace

Simulator::Simulator(const PlanOptions& options, const Plan& plan, std::uint64_t seed)
    : scenario_(options.scenario),
      seed_(seed),
      z_(scenario_.z()),
      critical_(normalCritical(options.confidence)),
      theoreticalError_(std::sqrt(plan.variance)) {
  const double drop = scenario_.slope() * (scenario_.x(1) - scenario_.x(0));
  const int looks = std::max(scenario_.inspections, 1);
  for (const Level& level : plan.levels) {
    if (level.units == 0) continue;
    Oven& oven = ovens_.emplace_back(Oven{level, drop * level.xi, {}, {}});
    for (int look = 1; look <= looks; ++look) {
      const double z = scenario_.zeta(level) + std::log(static_cast<double>(look) / looks) / scenario_.sigma;
      oven.looks.push_back(oven.mu + scenario_.sigma * z);
      oven.hazards.push_back(-scenario_.law().logSurvival(z).value);
    }
    if (level.xi != 0) sample_.stresses = 1;
  }
  // The likelihood has one peak, so starting from the truth changes only the time taken. The tolerance leaves an error
  // of about a millionth of a standard error.
  fitting_ = {Theta(0, sample_.stresses * drop, 0, 1) / scenario_.sigma, 1e-6};
}

void Simulator::draw(const Oven& oven, RandomStream& random) {
  // Levels of a given design may share a stress, and then share a cell.
  if (sample_.cells.empty() || sample_.cells.back().x[0] != oven.level.xi) sample_.beginCell({oven.level.xi, 0});
  drawFailures(random, oven.level.units, oven.hazards.back(), failures_);
  if (scenario_.inspections == 0) {
    scenario_.law().fromCumulativeHazards(failures_);
    for (double& z : failures_) z = oven.mu + scenario_.sigma * z;
    sample_.addFailures(failures_);
  } else {
    for (auto next = failures_.begin(); next != failures_.end();) {
      const auto look = std::lower_bound(oven.hazards.begin(), oven.hazards.end(), *next) - oven.hazards.begin();
      const auto end = std::upper_bound(next, failures_.end(), oven.hazards[look]);
      sample_.addCensored(
          {look == 0 ? -infinity : oven.looks[look - 1], oven.looks[look], static_cast<double>(end - next)});
      next = end;
    }
  }
  const double survivors = oven.level.units - static_cast<double>(failures_.size());
  if (survivors > 0) sample_.addCensored({oven.looks.back(), infinity, survivors});
}

LifeEstimate Simulator::run(std::uint64_t number) {
  RandomStream random(seed_, number);
  sample_.clear();
  for (const Oven& oven : ovens_) draw(oven, random);
  return estimateLife(*scenario_.distribution, sample_, fitting_);
}

Tally Simulator::tally(std::uint64_t first, std::uint64_t count) {
  Tally tally;
  const Vector<3> atUse(1, 0, 0);
  for (std::uint64_t number = first; number < first + count; ++number) {
    const LifeEstimate estimate = run(number);
    if (!estimate.exists()) {
      tally.addNoEstimate();
      continue;
    }
    const double error = estimate.value(atUse, z_) - scenario_.sigma * z_;
    tally.add(error / theoreticalError_, std::abs(error) <= critical_ * estimate.standardError(atUse, z_));
  }
  return tally;
}

double Simulator::logLife(const LifeEstimate& estimate, double xi) const {
  const double offset = scenario_.stress.offset(scenario_.x(xi)) - scenario_.stress.offset(scenario_.x(0));
  return scenario_.mu(0) + offset + estimate.value({1, xi, 0}, z_);
}

std::vector<Simulator::Row> Simulator::rows(std::uint64_t number) {
  RandomStream random(seed_, number);
  std::vector<Row> recorded;
  for (const Oven& oven : ovens_) {
    sample_.clear();
    draw(oven, random);
    const auto time = [&](double y) { return oven.level.duration * std::exp(y - oven.looks.back()); };
    for (const double y : sample_.y) recorded.push_back({oven.level, time(y), time(y), 1});
    for (const CensoredRow& row : sample_.censored)
      recorded.push_back({oven.level, time(row.from), time(row.to), row.count});
  }
  return recorded;
}

}  // namespace hasten
