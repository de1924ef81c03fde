#include "life/forecast/running_on.h"

#include <algorithm>
#include <cmath>
#include <deque>

#include "life/fit/either_law.h"
#include "model/simulation/rerun.h"
#include "numerics/search.h"

namespace hasten {
namespace {

constexpr Effort usualEffort{100, 2000, 8e4};
constexpr double shortRunsInUsual = 5;
constexpr double roughFit = 1e-3;

// If most failures were found at reads, later reads are taken to be as far apart as the last two that found any.
double gapBetweenReads(const LifeData& data) {
  double read = 0;
  Sample last{0, 0};
  for (std::size_t row = 0; row < data.time.size(); ++row) {
    if (!data.failed(row)) continue;
    read += data.watched(row) ? -data.units(row) : data.units(row);
    if (!data.watched(row) && data.units(row) > 0 && data.time[row] > last.at)
      last = {data.time[row], data.time[row] - data.lastGood[row]};
  }
  return read > 0 ? last.value : 0;
}

}  // namespace

RunningOn::RunningOn(const std::vector<Outlook>& outlooks, const LifeData& data, std::vector<Cohort> survivors,
                     double further, double goal, std::uint64_t seed)
    : outlooks_(outlooks),
      survivors_(std::move(survivors)),
      further_(further),
      goal_(std::log(goal) - outlooks.front().fit.lives.sample.frame.y),
      gap_(gapBetweenReads(data)),
      seed_(seed),
      lower_(judgeSoFar()),
      delivered_(deliver(further, {}, usualEffort)) {}

// Calibrating every run would take minutes, so each keeps today's correction. More failures would only lessen it.
double RunningOn::judgeSoFar() {
  double lower = infinity;
  for (const Outlook& outlook : outlooks_) {
    IntervalOptions interval = outlook.fit.interval;
    rootsNeeded_.push_back(normalQuantile(interval.confidence));
    if (std::isnan(goal_)) continue;
    interval.likelihood = interval.lowerOnly = true;
    interval.oneOutcome = outlook.fit.lives.sample.failures() == 0;
    const Supremum limit(outlook.fit.likelihood, true);
    const Profile profile = interval.oneOutcome ? Profile(limit.likelihood(), limit.best, outlook.lead)
                                                : Profile(outlook.fit.likelihood, outlook.fit.best, outlook.lead);
    const Roots roots = rootsFor(profile, interval, Sense::withLife, logReach);
    if (!interval.oneOutcome) rootsNeeded_.back() = roots.at.lower;
    const double own = boundsAt(profile, interval, roots, logReach).lower;
    lower = std::min(lower, std::isnan(own) ? -infinity : own);
  }
  return lower;
}

std::vector<Schedule> RunningOn::schedules(double further, std::optional<std::size_t> freed) const {
  constexpr std::size_t mostAges = 24;
  constexpr double mostReads = 40;
  const double gap = std::max(gap_, further / mostReads);
  std::vector<Schedule> found;
  for (const Cohort& cohort : coarsened(survivors_, mostAges)) {
    if (cohort.cell == freed) continue;
    const auto y = [&](double later) { return std::log(cohort.ageAfter(later)) - cohort.shift; };
    Schedule& schedule = found.emplace_back(
        Schedule{cohort.cell, cohort.units, infinity, {{y(further), 1}}, {}, std::log(cohort.age) - cohort.shift});
    for (int read = 1; gap_ > 0 && (read - 1) * gap < further * (1 - 1e-9); ++read)
      schedule.looks.push_back(y(std::min(read * gap, further)));
  }
  return found;
}

// These are each mode's records, less those of the survivors that run on.
std::vector<LifeSample> RunningOn::recordsSoFar(std::optional<std::size_t> freed) const {
  return mapped(outlooks_.front().fit.samples, [&](const LifeSample* whole) {
    constexpr double sameTime = 1e-9;
    LifeSample sample = *whole;
    for (const Cohort& cohort : survivors_) {
      if (cohort.cell == freed) continue;
      const Slice rows = sample.cells[cohort.cell].censored;
      const double y = std::log(cohort.age) - cohort.shift;
      const auto first = sample.censored.begin() + rows.begin;
      auto row = std::partition_point(first, first + rows.size,
                                      [&](const CensoredRow& each) { return each.from < y - sameTime; });
      while (row != first + rows.size && !(std::isinf(row->to) && row->count >= cohort.units)) ++row;
      if (row != first + rows.size) row->count -= cohort.units;
      sample.cells[cohort.cell].units -= cohort.units;
    }
    return sample;
  });
}

Delivery RunningOn::deliver(double further, std::optional<std::size_t> freed, const Effort& effort) const {
  const FitView& best = outlooks_.front().fit;
  // Each law is the truth in a share of the runs that is in proportion to its likelihood.
  const double ofLast = 1 / (1 + std::exp(best.best.logLikelihood - outlooks_.back().fit.best.logLikelihood));
  std::deque<Rerun> worlds;
  std::vector<std::vector<const Likelihood*>> likelihoods;
  for (const Outlook& truth : outlooks_) {
    Rerun& world = worlds.emplace_back(truth.fit.distribution, best.lives.sample, schedules(further, freed),
                                       static_cast<int>(best.samples.size()));
    world.addTo(recordsSoFar(freed));
    likelihoods.push_back(
        mapped(outlooks_, [&](const Outlook& law) { return &world.likelihoodUnder(law.fit.distribution); }));
  }
  const bool partial = best.interval.partial || best.lives.sample.failures() == 0;
  const Judge judge(best.interval.confidence);
  return countDelivered(effort, [&](std::uint64_t run) {
    RandomStream random(seed_, run);
    const std::size_t world = random.uniform() < ofLast ? worlds.size() - 1 : 0;
    // Neighbouring draws are alike, so the runs stride through them.
    constexpr std::size_t stride = 1657;
    const std::size_t draw = run * stride % outlooks_[world].draws.size();
    worlds[world].setTruth(outlooks_[world].draws[draw]);
    worlds[world].draw(random);
    std::deque<Supremum> fits;
    double highest = -infinity;
    for (std::size_t law = 0; law < outlooks_.size(); ++law) {
      const LifeEstimate& found =
          fits.emplace_back(*likelihoods[world][law], partial, EstimatorOptions{&outlooks_[law].draws[draw], roughFit})
              .best;
      if (!found.exists()) return RunResult{};
      highest = std::max(highest, found.logLikelihood);
    }
    Estimate either{0, infinity, -infinity};
    bool passes = true;
    for (std::size_t law = 0; law < fits.size(); ++law) {
      if (ruledOut(fits[law].best.logLikelihood, highest)) continue;
      const Profile profile(fits[law].likelihood(), fits[law].best, outlooks_[law].lead);
      either = takingIn(either, judge.interval(profile));
      const double needed = fits[law].obstacle == Obstacle::noFailures ? rootOfOneOutcome(1 - best.interval.confidence)
                                                                       : rootsNeeded_[law];
      passes = passes && !std::isnan(goal_) && profile.signedRoot(goal_, roughFit) > needed;
    }
    return RunResult{logFactorOf(either), passes};
  });
}

Delivery RunningOn::after(double further, std::optional<std::size_t> freed) const {
  const auto runs = std::max(static_cast<std::size_t>(delivered_.tests() / shortRunsInUsual), usualEffort.least);
  return deliver(further, freed, {runs, runs, 0});
}

double RunningOn::factorNow() const {
  Estimate either{0, infinity, -infinity};
  for (const Outlook& outlook : outlooks_) {
    const FitView& fit = outlook.fit;
    if (fit.lives.sample.failures() == 0) return infinity;
    either = takingIn(either, Judge(fit.interval.confidence).interval(Profile(fit.likelihood, fit.best, outlook.lead)));
  }
  return std::exp(logFactorOf(either));
}

GoalStanding RunningOn::standing() const {
  constexpr double timesAsLong = 10;  // Few labs would run on for longer than this, beside the time so far.
  constexpr double fairChance = 0.05;
  constexpr double shortest = 1e-3;
  constexpr double roughTime = 0.02;
  GoalStanding found{GoalStanding::Status::shown, std::exp(lower_ + outlooks_.front().fit.lives.sample.frame.y)};
  if (lower_ > goal_) return found;
  const auto older = [](const Cohort& a, const Cohort& b) { return a.age < b.age; };
  found.longest = std::max(timesAsLong * std::max_element(survivors_.begin(), survivors_.end(), older)->age, further_);
  found.bestChance = std::max(after(found.longest).passes(), delivered_.passes());
  found.status = found.bestChance < fairChance ? GoalStanding::Status::outOfReach : GoalStanding::Status::possible;
  if (found.status == GoalStanding::Status::outOfReach) return found;
  // An even chance is the natural mark. If that cannot be had with room to spare, it is half of what can.
  found.chance = found.bestChance > 0.6 ? 0.5 : found.bestChance / 2;
  Bounds logTime{std::log(shortest * found.longest), std::log(found.longest)};
  for (const double width = logTime.upper - logTime.lower; logTime.upper - logTime.lower > roughTime * width;) {
    const double middle = (logTime.lower + logTime.upper) / 2;
    (after(std::exp(middle)).passes() >= found.chance ? logTime.upper : logTime.lower) = middle;
  }
  found.when = std::exp((logTime.lower + logTime.upper) / 2);
  return found;
}

// One quantile of a few hundred runs jumps about, so several are averaged. They keep clear of the runs with no
// estimate.
double costOfFreeing(const Delivery& kept, const Delivery& freed) {
  const std::vector<double> shares = evenlySpaced(0.5, 0.8, 7);
  const auto width = [&](const Delivery& runs) {
    return sumOf(shares,
                 [&](double share) { return std::log(runs.factorReachedBy(share * (1 - kept.noEstimateShare()))); });
  };
  return std::isfinite(width(kept) + width(freed)) ? std::max(width(freed) / width(kept) - 1, 0.0) : none;
}

}  // namespace hasten
