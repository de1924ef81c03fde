#include "planning/guess.h"

#include <cmath>

#include "numerics/special.h"

namespace hasten {

double Guess::critical(double confidence, std::span<const Level> /*levels*/, double /*units*/) const {
  return normalCritical(confidence);
}

PlanVariance Guess::variance(std::span<const Level> levels, double units) const {
  InformationMatrix total(target_.size());
  for (const Level& level : levels) {
    const LevelInformation parts = information(level, level.share * units);
    total.add(1 / units, parts.fixed);
    total.add(level.share, parts.perUnit);
  }
  return {total, target_};
}

double Guess::precisionFactor(const Optimum& shares, double units, double confidence) const {
  return std::exp(critical(confidence, shares.levels, units) * std::sqrt(scale() * shares.scaledVariance / units));
}

std::vector<Candidate> Guess::candidates(std::span<const Level> levels) const {
  return mapped(levels, [&](const Level& level) { return candidate(level); });
}

PerStress Guess::xiOf(const PerStress& stress) const {
  return {ranges[0].xiOf(stress[0]), stresses() > 1 ? ranges[1].xiOf(stress[1]) : 0};
}

PerStress Guess::stressAt(const PerStress& xi) const {
  return {ranges[0].levelAt(xi[0]), stresses() > 1 ? ranges[1].levelAt(xi[1]) : none};
}

std::string Guess::describe(const Level& level) const {
  const auto of = [&](std::size_t i) { return ranges[i].stress().describe(level.stress[i]); };
  return stresses() > 1 ? of(0) + " and " + of(1) : of(0);
}

PerStress Guess::slopes() const { return {drops_[0] / ranges.front().span(), drops_[1] / ranges.back().span()}; }

void Guess::setSlopes(const PerStress& slopes) {
  for (std::size_t i = 0; i < stresses(); ++i) drops_[i] = slopes[i] * ranges[i].span();
}

double Guess::muAddedBy(const Miss& miss, const PerStress& xi) const {
  double added = miss.logLife;
  for (std::size_t i = 0; i < stresses(); ++i) added += miss.slopes[i] * ranges[i].span() * (xi[i] - 1);
  return added;
}

void Guess::beOffBy(const Miss& miss) {
  muUse_ += muAddedBy(miss, {});
  logLife_ += muAddedBy(miss, {});
  for (std::size_t i = 0; i < stresses(); ++i) drops_[i] += miss.slopes[i] * ranges[i].span();
}

double Guess::intercept() const {
  double rest = muUse_;
  for (std::size_t i = 0; i < stresses(); ++i)
    rest -= slopes()[i] * ranges[i].x(0) + ranges[i].stress().offset(ranges[i].x(0));
  return rest;
}

std::vector<double> sharesOf(std::span<const Level> levels) { return mapped(levels, &Level::share); }

}  // namespace hasten
