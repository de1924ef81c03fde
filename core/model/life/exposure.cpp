#include "model/life/exposure.h"

#include <algorithm>
#include <cmath>

#include "model/damage_sum.h"
#include "numerics/work.h"

namespace hasten {
namespace {

// A time that has been through a logarithm may come back this much past the end of its step.
constexpr double timeRounding = 1 + 1e-12;
// These are microseconds for each parameter: of a spell, and of the row of a likelihood that the exposure goes into.
constexpr double workOfSpell = 0.007;
constexpr double workOfRow = 0.04;

// Returns -tau ln(exposure), when `timeIn` gives the time spent in the spell with each index.
//
// Give each spell the vector v = (direction, offset - mu), weighted by its damage. The gradient is then the mean of v
// but for tau's own term, and the Hessian is minus the covariance of v over tau. Both are updated as in Welford (1962).
template <class Time>
Expansion etaOver(std::span<const Spell> spells, const Theta& block, const Time& timeIn) {
  const int tau = spells[0].tauIndex();
  spendWork((tau + 1) * (workOfRow + workOfSpell * static_cast<double>(spells.size())));
  Expansion eta(block.size());
  DamageSum damage;
  Theta step(tau + 1);
  for (std::size_t i = 0; i < spells.size(); ++i) {
    const double mu = spells[i].mu(block);
    const double share = damage.add(timeIn(i), mu);
    if (!(share > 0)) continue;
    for (int j = 0; j <= tau; ++j)
      step[j] = (j < tau ? spells[i].direction[j] : spells[i].offset - mu) - eta.gradient[j];
    for (int j = 0; j <= tau; ++j) {
      eta.gradient[j] += share * step[j];
      for (int k = 0; k <= tau; ++k) eta.hessian(k, j) = (1 - share) * (eta.hessian(k, j) - share * step[j] * step[k]);
    }
  }
  const double mu = damage.mu();
  eta.value = block[tau] > 0 ? block[tau] * mu : none;
  eta.gradient[tau] += mu;
  eta.hessian /= block[tau];
  return eta;
}

Spell spellOf(double time, const Condition& at, const Frame& frame) { return {time, frame.direction(at.x), at.offset}; }

}  // namespace

const std::vector<double>& StepProfile::levelsAt(double time) const {
  return std::find_if(steps.begin(), steps.end() - 1, [&](const Step& step) { return step.until >= time; })->levels;
}

UseMix mixOf(const Usage& use, const Frame& frame) {
  return mapped(use.parts, [&](const Usage::Part& part) { return spellOf(part.share, part.at, frame); });
}

Expansion etaOf(const UseMix& mix, const Theta& block) {
  if (mix.size() > 1) return etaOver(mix, block, [&](std::size_t i) { return mix[i].time; });
  Expansion eta(block.size());
  eta.value = mix[0].eta(block);
  std::copy(mix[0].direction.begin(), mix[0].direction.end(), eta.gradient.data());
  eta.gradient[mix[0].tauIndex()] = mix[0].offset;
  return eta;
}

History::History(const StepProfile& profile, const LifeModel& model, const Frame& frame) {
  for (const StepProfile::Step& step : profile.steps)
    steps_.push_back(spellOf(std::exp(std::log(step.until) - frame.y), model.at(step.levels), frame));
}

const Spell& History::at(double time) const {
  return *std::find_if(steps_.begin(), steps_.end() - 1,
                       [&](const Spell& step) { return time <= step.time * timeRounding; });
}

Stretch History::stretchAt(double time) const {
  const Spell* now = &at(time);
  return {now == steps_.data() ? 0 : (now - 1)->time, now == &steps_.back() ? infinity : now->time * timeRounding, now};
}

Expansion History::etaUntil(double time, const Theta& block) const {
  const auto now = static_cast<std::size_t>(&at(time) - steps_.data());
  return etaOver(std::span(steps_).first(now + 1), block,
                 [&](std::size_t i) { return (i == now ? time : steps_[i].time) - (i == 0 ? 0 : steps_[i - 1].time); });
}

Clock::Clock(const History& history, const Theta& block)
    : tau_(block[history.steps_[0].tauIndex()]), firstEta_(history.steps_[0].eta(block)) {
  const std::vector<Spell>& steps = history.steps_;
  DamageSum damage;
  for (std::size_t i = 0; i + 1 < steps.size(); ++i) {
    damage.add(steps[i].time - (i == 0 ? 0 : steps[i - 1].time), steps[i].mu(block));
    changes_.push_back({steps[i].time, std::exp(-damage.mu()), std::exp(-steps[i + 1].mu(block))});
  }
}

double Clock::z(double y) const {
  const double time = changes_.empty() ? 0 : std::exp(y);
  const auto last = std::find_if(changes_.rbegin(), changes_.rend(), [&](const Change& at) { return at.time <= time; });
  if (last == changes_.rend()) return tau_ * y - firstEta_;
  return tau_ * std::log(last->exposure + (time - last->time) * last->rate);
}

double Clock::y(double z) const {
  const double exposure = changes_.empty() ? 0 : std::exp(z / tau_);
  const auto last =
      std::find_if(changes_.rbegin(), changes_.rend(), [&](const Change& at) { return at.exposure <= exposure; });
  if (last == changes_.rend()) return (z + firstEta_) / tau_;
  return std::log(last->time + (exposure - last->exposure) / last->rate);
}

}  // namespace hasten
