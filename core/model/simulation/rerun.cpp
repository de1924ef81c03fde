#include "model/simulation/rerun.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/likelihoods/competing_modes.h"
#include "numerics/work.h"

namespace hasten {
namespace {

// These are the microseconds that one mode takes to draw and record a failure or a departure.
constexpr double workOfLoneDraw = 0.015;
constexpr double workOfCompetingDraw = 0.06;
// Where more units than this are expected to leave, their number hardly varies, and is rounded at random.
constexpr double manyLeaving = 30;
// A processor can overlap the work of about this many groups.
constexpr std::size_t groupsInTurn = 4;

// Draws a binomial count of the units that leave the test, by the geometric gaps between them. The rate is -ln(1 -
// chance).
double drawLeaving(Exponentials& random, double units, double chance, double rate) {
  if (chance >= 1) return units;
  if (units * chance > manyLeaving) return std::min(units, std::floor(units * chance + std::exp(-random.next())));
  for (double leaving = 0;; ++leaving) {
    const double gap = random.next();
    if (gap > units * rate) return leaving;
    units -= std::ceil(gap / rate);
  }
}

}  // namespace

Rerun::Rerun(const Distribution& distribution, const LifeSample& observed, std::vector<Schedule> schedules, int modes)
    : law_(distribution.law), observed_(observed), samples_(modes, observed) {
  own_ = &likelihoodUnder(distribution);
  for (Schedule& schedule : schedules) {
    std::vector<double> rates =
        mapped(schedule.departures, [](const Departure& each) { return -std::log1p(-each.chance); });
    groups_.push_back({std::move(schedule), std::move(rates)});
  }
}

const Likelihood& Rerun::likelihoodUnder(const Distribution& distribution) {
  std::vector<const Likelihood*> parts;
  for (const LifeSample& sample : samples_)
    parts.push_back(likelihoods_.emplace_back(likelihoodOf(distribution, sample)).get());
  if (parts.size() > 1) likelihoods_.push_back(jointLikelihood(parts));
  return *likelihoods_.back();
}

void Rerun::setTruth(const Theta& truth) {
  const ThetaLayout layout = own_->layout();
  for (Group& group : groups_) {
    const Schedule& schedule = group.schedule;
    group.clocks.clear();
    for (int mode = 0; mode < layout.blocks; ++mode)
      group.clocks.emplace_back(law_, observed_, observed_.cells[schedule.cell], layout.block(truth, mode));
    const auto hazardAt = [&](double y) { return -law_.logSurvival(group.clocks[0].z(y)).value; };
    group.hazards.assign(1, std::isinf(schedule.start) ? 0 : hazardAt(schedule.start));
    for (const Departure& departure : schedule.departures) group.hazards.push_back(hazardAt(departure.y));
  }
}

void Rerun::Group::begin(RandomStream stream) {
  random.restart(stream);
  running = schedule.units;
  y = schedule.start;
  failures.clear();
  modes.clear();
  hazard = hazards.front();
  timed = 0;
}

// Among n units, the next failure comes an exponential draw over n further on in cumulative hazard. So survivors cost
// nothing, and the draws can start afresh at any time.
[[gnu::always_inline]] inline void Rerun::Group::failAlone(double limit, double most) {
  double reached = hazard;
  double left = running;
  const double fewest = std::max(left + static_cast<double>(failures.size()) - most, 0.0);
  for (; left > fewest; --left) {
    const double gap = random.next();
    if (!(gap < (limit - reached) * left)) {
      reached = limit;
      break;
    }
    reached += gap / left;
    failures.push_back(reached);
  }
  hazard = reached;
  running = left;
}

// A lone mode's failures stay cumulative hazards until they are needed, so that their logs are taken together.
void Rerun::Group::timeFailures(const Law& law) {
  if (clocks.size() > 1) return;
  const std::span<double> fresh = std::span(failures).subspan(std::exchange(timed, failures.size()));
  law.fromDrawnHazards(fresh);
  for (double& z : fresh) z = clocks[0].y(z);
}

// Each mode draws its next failure as if it acted alone, and the soonest happens, unless the group must stop first. The
// modes are taken two at a time, with no branch on which one wins, since the processor could not foresee it.
[[gnu::noinline]] bool Rerun::Group::failNext(const Law& law, double until, double most) {
  if (!(running > 0 && y < until && static_cast<double>(failures.size()) < most)) return false;
  const std::size_t count = clocks.size();
  Lanes soonest = both(until);
  std::size_t winner = count;
  for (std::size_t mode = 0; mode < count; mode += 2) {
    const std::size_t other = std::min(mode + 1, count - 1);
    const double first = random.next();
    const Lanes gaps = Lanes{first, other > mode ? random.next() : first} / running;
    const Lanes z = law.zsAfter(Lanes{clocks[mode].z(y), clocks[other].z(y)}, gaps);
    const Lanes next{clocks[mode].y(z[0]), clocks[other].y(z[1])};
    const Lanes sooner = atMost(next, Lanes{next[1], next[0]});
    winner = sooner[0] < soonest[0] ? mode + static_cast<std::size_t>(next[1] < next[0]) : winner;
    soonest = atMost(soonest, sooner);
  }
  y = soonest[0];
  if (winner == count) return false;
  failures.push_back(y);
  modes.push_back(winner);
  --running;
  return true;
}

// Each failure must wait for the arithmetic of the one before it. So the groups take turns up to their first
// departures, which lets the processor work on several at once.
void Rerun::startCompeting() {
  for (std::size_t first = 0; first < groups_.size(); first += groupsInTurn) {
    const std::span<Group> some = std::span(groups_).subspan(first, std::min(groupsInTurn, groups_.size() - first));
    for (bool failed = true; std::exchange(failed, false);) {
      for (Group& group : some) {
        const Schedule& schedule = group.schedule;
        failed |= schedule.departures.empty() ? group.failNext(law_, infinity, schedule.stopAfter)
                                              : group.failNext(law_, schedule.departures[0].y, infinity);
      }
    }
  }
}

void Rerun::run(Group& group) {
  const Schedule& schedule = group.schedule;
  const Cell& cell = observed_.cells[schedule.cell];
  const bool alone = samples_.size() == 1;
  for (LifeSample& sample : samples_) {
    sample.beginCell(observed_.direction(cell), cell.condition);
    if (earlier_.empty() && std::isfinite(schedule.start)) sample.addCensored(entering(schedule.start, schedule.units));
  }
  const auto failUntil = [&](double y, double hazard, double most = infinity) HASTEN_INLINED {
    if (alone) return group.failAlone(hazard, most);
    while (group.failNext(law_, y, most)) continue;
  };
  const auto takeOff = [&](double y, double units) {
    if (!(units > 0)) return;
    for (LifeSample& sample : samples_) sample.addSurvivors({&y, 1}, units);
    group.running -= units;
  };

  for (std::size_t i = 0; i < schedule.departures.size() && group.running > 0; ++i) {
    const Departure& departure = schedule.departures[i];
    failUntil(departure.y, group.hazards[i + 1]);
    takeOff(departure.y, drawLeaving(group.random, group.running, departure.chance, group.leavingRates[i]));
  }
  failUntil(infinity, infinity, schedule.stopAfter);
  group.timeFailures(law_);
  if (group.running > 0 && !group.failures.empty()) {
    // The count is seen to have been reached only at the next look.
    const auto look = std::lower_bound(schedule.looks.begin(), schedule.looks.end(), group.failures.back());
    const double end = look == schedule.looks.end() ? group.failures.back() : *look;
    if (look != schedule.looks.end()) failUntil(end, -law_.logSurvival(group.clocks[0].z(end)).value);
    group.timeFailures(law_);
    takeOff(end, group.running);
  }
  for (std::size_t mode = 0; mode < samples_.size(); ++mode) record(group, mode);
  const auto draws = static_cast<double>((1 + group.failures.size() + schedule.departures.size()) * samples_.size());
  spendWork(draws * (alone ? workOfLoneDraw : workOfCompetingDraw));
}

// A failure by another mode survives this one, to the middle of its interval if it was not watched.
void Rerun::record(const Group& group, std::size_t mode) {
  const Schedule& schedule = group.schedule;
  const std::vector<double>& failures = group.failures;
  const std::vector<std::size_t>& modes = group.modes;
  const std::vector<double>& looks = schedule.looks;
  LifeSample& sample = samples_[mode];
  auto next = failures.begin();
  while (next != failures.end() && !looks.empty() && *next <= looks.back()) {
    const auto look = std::lower_bound(looks.begin(), looks.end(), *next);
    const auto end = std::upper_bound(next, failures.end(), *look);
    const double from = look == looks.begin() ? schedule.start : *(look - 1);
    const auto all = static_cast<double>(end - next);
    const double own = modes.empty() ? all
                                     : static_cast<double>(std::count(modes.begin() + (next - failures.begin()),
                                                                      modes.begin() + (end - failures.begin()), mode));
    if (own > 0) sample.addCensored({from, *look, own});
    if (own < all) sample.addCensored({*look + std::log((1 + std::exp(from - *look)) / 2), infinity, all - own});
    next = end;
  }
  const auto first = static_cast<std::size_t>(next - failures.begin());
  if (modes.empty()) return sample.addFailures(std::span(failures).subspan(first));
  // The mode's own failures gather at the front of the scratch space, and the others' from its middle.
  const std::size_t half = modes.size();
  if (scratch_.size() < 2 * half) scratch_.resize(2 * half);
  double* own = scratch_.data();
  double* others = own + half;
  for (std::size_t i = first; i < half; ++i) {
    *own = *others = failures[i];
    own += modes[i] == mode;
    others += modes[i] != mode;
  }
  sample.addFailures({scratch_.data(), own});
  sample.addSurvivors({scratch_.data() + half, others});
}

void Rerun::condense() {
  if (!law_.ofWeibull) return;
  for (LifeSample& sample : samples_) sample.condensed.fill(sample);
}

const Likelihood& Rerun::draw(RandomStream& random) {
  for (std::size_t mode = 0; mode < samples_.size(); ++mode) {
    if (earlier_.empty()) {
      samples_[mode].clear();
    } else {
      samples_[mode] = earlier_[mode];
    }
  }
  for (Group& group : groups_) group.begin(random.fork());
  if (samples_.size() > 1) startCompeting();
  for (Group& group : groups_) run(group);
  return *own_;
}

}  // namespace hasten
