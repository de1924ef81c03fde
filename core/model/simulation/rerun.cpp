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

// Draws a binomial count of the units that leave the test, by the geometric gaps between them. The rate is -ln(1 -
// chance).
double drawLeaving(Exponentials& random, double units, double chance, double rate) {
  if (chance >= 1) return units;
  if (units * chance > manyLeaving) return std::min(units, std::floor(units * chance + std::exp(-random.next())));
  double leaving = 0;
  for (double place = 0;; ++leaving) {
    place += std::ceil(random.next() / rate);
    if (place > units) return leaving;
  }
}

}  // namespace

Rerun::Rerun(const Distribution& distribution, const LifeSample& observed, std::vector<Schedule> schedules, int modes)
    : law_(distribution.law), observed_(observed), schedules_(std::move(schedules)), samples_(modes, observed) {
  own_ = &likelihoodUnder(distribution);
  for (const Schedule& schedule : schedules_)
    leavingRates_.push_back(
        mapped(schedule.departures, [](const Departure& each) { return -std::log1p(-each.chance); }));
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
  clocks_.clear();
  hazards_.clear();
  for (const Schedule& schedule : schedules_) {
    for (int mode = 0; mode < layout.blocks; ++mode)
      clocks_.emplace_back(law_, observed_, observed_.cells[schedule.cell], layout.block(truth, mode));
    const Clock& first = *(clocks_.end() - layout.blocks);
    std::vector<double>& hazards = hazards_.emplace_back();
    hazards.push_back(std::isinf(schedule.start) ? 0 : -law_.logSurvival(first.z(schedule.start)).value);
    for (const Departure& departure : schedule.departures)
      hazards.push_back(-law_.logSurvival(first.z(departure.y)).value);
  }
}

// Among n units, the next failure comes an exponential draw over n further on in cumulative hazard. So survivors cost
// nothing, and the draws can start afresh at any time.
void Rerun::failAlone(Progress& at, double limit, double most) {
  for (; at.running > 0 && static_cast<double>(failures_.size()) < most; --at.running) {
    at.hazard = std::min(at.hazard + at.random.next() / at.running, limit);
    if (at.hazard == limit) break;
    failures_.push_back(at.hazard);
  }
}

// A lone mode's failures stay cumulative hazards until they are needed, so that their logs are taken together.
void Rerun::timeFailures(Progress& at) {
  if (samples_.size() > 1) return;
  const std::span<double> fresh = std::span(failures_).subspan(std::exchange(at.timed, failures_.size()));
  law_.fromCumulativeHazards(fresh);
  for (double& z : fresh) z = at.clocks[0].y(z);
}

// Each mode draws its next failure as if it acted alone, and the soonest happens. The modes are taken two at a time.
void Rerun::failCompeting(Progress& at, double until, double most) {
  const std::size_t modes = at.clocks.size();
  for (; at.running > 0 && static_cast<double>(failures_.size()) < most; --at.running) {
    double soonest = until;
    std::size_t winner = modes;
    for (std::size_t mode = 0; mode < modes; mode += 2) {
      const std::size_t other = std::min(mode + 1, modes - 1);
      const double first = at.random.next();
      const Lanes gaps = Lanes{first, other > mode ? at.random.next() : first} / at.running;
      const Lanes reached =
          at.y > -infinity ? law_.hazardsAt(Lanes{at.clocks[mode].z(at.y), at.clocks[other].z(at.y)}) : both(0);
      const Lanes z = law_.zsAt(reached + gaps);
      const Lanes y{at.clocks[mode].y(z[0]), at.clocks[other].y(z[1])};
      winner = y[0] < soonest ? mode : winner;
      soonest = y[0] < soonest ? y[0] : soonest;
      winner = y[1] < soonest ? other : winner;
      soonest = y[1] < soonest ? y[1] : soonest;
    }
    at.y = soonest;
    if (winner == modes) return;
    failures_.push_back(soonest);
    modes_.push_back(winner);
  }
}

void Rerun::run(const Schedule& schedule, Progress& at) {
  const Cell& cell = observed_.cells[schedule.cell];
  for (LifeSample& sample : samples_) {
    sample.beginCell(observed_.direction(cell), cell.condition);
    if (earlier_.empty() && std::isfinite(schedule.start)) sample.addCensored(entering(schedule.start, schedule.units));
  }
  failures_.clear();
  modes_.clear();
  const auto failUntil = [&](double y, double hazard, double most = infinity) {
    samples_.size() == 1 ? failAlone(at, hazard, most) : failCompeting(at, y, most);
  };
  const auto takeOff = [&](double y, double units) {
    for (LifeSample& sample : samples_) {
      if (units > 0) sample.addCensored({y, infinity, units});
    }
    at.running -= units;
  };

  for (std::size_t i = 0; i < schedule.departures.size() && at.running > 0; ++i) {
    const Departure& departure = schedule.departures[i];
    failUntil(departure.y, at.hazards[i + 1]);
    takeOff(departure.y, drawLeaving(at.random, at.running, departure.chance, at.leavingRates[i]));
  }
  failUntil(infinity, infinity, schedule.stopAfter);
  timeFailures(at);
  if (at.running > 0 && !failures_.empty()) {
    // The count is seen to have been reached only at the next look.
    const auto look = std::lower_bound(schedule.looks.begin(), schedule.looks.end(), failures_.back());
    const double end = look == schedule.looks.end() ? failures_.back() : *look;
    if (look != schedule.looks.end()) failUntil(end, -law_.logSurvival(at.clocks[0].z(end)).value);
    timeFailures(at);
    takeOff(end, at.running);
  }
  for (std::size_t mode = 0; mode < samples_.size(); ++mode) record(schedule, mode);
  const auto draws = static_cast<double>((1 + failures_.size() + schedule.departures.size()) * samples_.size());
  spendWork(draws * (samples_.size() == 1 ? workOfLoneDraw : workOfCompetingDraw));
}

// A failure by another mode survives this one, to the middle of its interval if it was not watched.
void Rerun::record(const Schedule& schedule, std::size_t mode) {
  const std::vector<double>& looks = schedule.looks;
  LifeSample& sample = samples_[mode];
  auto next = failures_.begin();
  while (next != failures_.end() && !looks.empty() && *next <= looks.back()) {
    const auto look = std::lower_bound(looks.begin(), looks.end(), *next);
    const auto end = std::upper_bound(next, failures_.end(), *look);
    const double from = look == looks.begin() ? schedule.start : *(look - 1);
    const auto all = static_cast<double>(end - next);
    const double own = modes_.empty()
                           ? all
                           : static_cast<double>(std::count(modes_.begin() + (next - failures_.begin()),
                                                            modes_.begin() + (end - failures_.begin()), mode));
    if (own > 0) sample.addCensored({from, *look, own});
    if (own < all) sample.addCensored({*look + std::log((1 + std::exp(from - *look)) / 2), infinity, all - own});
    next = end;
  }
  const auto first = static_cast<std::size_t>(next - failures_.begin());
  if (modes_.empty()) return sample.addFailures(std::span(failures_).subspan(first));
  scratch_.clear();
  for (std::size_t i = first; i < modes_.size(); ++i)
    modes_[i] == mode ? scratch_.push_back(failures_[i]) : sample.addCensored({failures_[i], infinity, 1});
  sample.addFailures(scratch_);
}

const Likelihood& Rerun::draw(RandomStream& random) {
  for (std::size_t mode = 0; mode < samples_.size(); ++mode) {
    if (earlier_.empty()) {
      samples_[mode].clear();
    } else {
      samples_[mode] = earlier_[mode];
    }
  }
  for (std::size_t i = 0; i < schedules_.size(); ++i) {
    Progress at{std::span(clocks_).subspan(i * samples_.size(), samples_.size()),
                hazards_[i],
                leavingRates_[i],
                Exponentials(random.fork()),
                schedules_[i].units,
                schedules_[i].start,
                hazards_[i].front()};
    run(schedules_[i], at);
  }
  return *own_;
}

}  // namespace hasten
