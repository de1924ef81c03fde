#include "degradation/ranged_life.h"

#include <algorithm>
#include <cmath>

#include "model/stress_warnings.h"

namespace hasten {
namespace {

// A missing bound is no limit at all, so it lies beyond any other.
double outermost(double one, double other, double side) {
  return std::isnan(one) || std::isnan(other) ? none : side * std::max(side * one, side * other);
}

}  // namespace

RangedLife::RangedLife(const AgeingOptions& readings, const ServiceLifeOptions& options, const SlopeRanges& given)
    : ranges(given) {
  const std::size_t stress = ranges[0] ? 0 : 1;
  const std::optional<Bounds> range = ranges[stress];
  if (!range) {
    test_ = std::make_unique<AgeingTest>(readings);
    life_ = std::make_unique<ServiceLife>(predictServiceLife(*test_, options));
    return;
  }
  SlopeRanges others = ranges;
  others[stress].reset();
  const auto heldAt = [&](double value) {
    AgeingOptions known = readings;
    known.knownSlopes[stress] = value;
    return RangedLife(known, options, others);
  };
  try {
    free_ = std::make_unique<RangedLife>(readings, options, others);
  } catch (const Refusal&) {
    // Any fault that a known slope does not cure is met again below.
    held_ = std::make_unique<RangedLife>(heldAt((range->lower + range->upper) / 2));
    for (const double end : {range->lower, range->upper}) ends_.push_back(heldAt(end));
    return;
  }
  const Estimate own = free_->slope(stress);
  const double nearest = std::clamp(own.estimate, range->lower, range->upper);
  if (nearest != own.estimate) {
    try {
      held_ = std::make_unique<RangedLife>(heldAt(nearest));
    } catch (const Refusal&) {
      notEstimable("The readings alone put this at " + figure(own.estimate, 3) +
                       ", and cannot be fitted within the range. Check its sign and size, or leave it out.",
                   "stresses." + whole(stress) + ".slopeRange");
    }
    warnIfOutside(stress, own, nearest);
  }
  // An end that the readings rule out cuts no bound, and a fit there may fail, so the slope's own bound stands for it.
  const Estimate moved = shifted(own, nearest - own.estimate);
  if (moved.lower > range->lower && moved.upper < range->upper) return;
  try {
    for (const double end : {std::fmax(range->lower, moved.lower), std::fmin(range->upper, moved.upper)})
      ends_.push_back(heldAt(end));
  } catch (const Refusal&) {
    ends_.clear();  // The free bounds still hold.
  }
}

void RangedLife::warnIfOutside(std::size_t stress, const Estimate& own, double nearest) {
  // Half way to a 95% bound is about one standard error, and a lesser excess is not worth a warning.
  const double reach = (own.estimate > nearest ? own.lower : own.upper) - own.estimate;
  const double excess = (nearest - own.estimate) / reach;
  if (!(excess > 0.5)) return;
  const std::vector<Stress>& stresses = best().chosen->test.stresses;
  const bool thermal = stresses[stress].relation->thermal;
  const std::string unit = thermal ? " eV" : "";
  const Bounds range = ranges[stress].value_or(Bounds{});
  outside_.push_back({excess > 1 ? "slope-outside-range" : "slope-at-range-end",
                      "The readings alone put the " + std::string(thermal ? "activation energy" : "slope") +
                          ofStress(stresses, stress) + " at " + figure(own.estimate, 3) + unit +
                          ", outside the range of " + figure(range.lower) + " to " + figure(range.upper) + unit +
                          (excess > 1 ? ", by more than chance would explain. The answer keeps to the range, so check "
                                        "that it suits this mechanism."
                                      : ". Chance could explain that, so the answer takes the nearer end."),
                      setStressField("Estimate it from the data", stress, "slopeRange", "null")});
}

Estimate RangedLife::bounded(const Figure& figure) const {
  if (life_) return figure(*life_);
  Estimate found = (held_ ? held_ : free_)->bounded(figure);
  if (!held_ && ends_.empty()) return found;
  Bounds hull = held_ ? Bounds{found.lower, found.upper} : Bounds{found.estimate, found.estimate};
  for (const RangedLife& end : ends_) {
    const Estimate there = end.bounded(figure);
    hull = {outermost(hull.lower, there.lower, -1), outermost(hull.upper, there.upper, 1)};
  }
  if (ends_.empty()) hull = {};
  const Estimate own = !free_ ? Estimate{} : held_ ? free_->bounded(figure) : found;
  const Estimate moved = shifted(own, found.estimate - own.estimate);
  return found.carriedTo(found.estimate, {std::fmax(hull.lower, moved.lower), std::fmin(hull.upper, moved.upper)},
                         none);
}

Estimate RangedLife::boundedInLogs(const Figure& figure) const {
  if (life_) return figure(*life_);
  if (!held_ && ends_.empty()) return free_->boundedInLogs(figure);
  return exponentiated(bounded([&](const ServiceLife& each) {
    const Estimate found = figure(each);
    return found.carriedTo(std::log(found.estimate), {std::log(found.lower), std::log(found.upper)},
                           found.standardError / found.estimate);
  }));
}

Estimate RangedLife::slope(std::size_t stress) const {
  Estimate found = bounded([&](const ServiceLife& each) { return each.chosen->slopes[stress]; });
  if (const std::optional<Bounds> range = ranges[stress]) {
    found.lower = std::fmax(found.lower, range->lower);
    found.upper = std::fmin(found.upper, range->upper);
  }
  return found;
}

Warnings RangedLife::warnings() const {
  Warnings all = life_ ? life_->warnings : (held_ ? held_ : free_)->warnings();
  all.insert(all.begin(), outside_.begin(), outside_.end());
  return all;
}

}  // namespace hasten
