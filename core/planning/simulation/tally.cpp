#include "planning/simulation/tally.h"

#include <algorithm>
#include <cmath>

#include "numerics/exact_sum.h"

namespace hasten {
namespace {

enum Entry : std::size_t {
  estimated,
  unestimated,
  covering,
  errors,
  squares = errors + sumQuanta.size(),
  histogram = squares + sumQuanta.size(),
  // These come last, since a tally from release 1 lacks them.
  lowerMissed = histogram + Tally::bins,
  upperMissed,
  entries
};

}  // namespace

Tally::Tally() : numbers_(entries) {}

bool Tally::merge(const std::vector<double>& other) {
  const auto isWhole = [](double number) { return std::isfinite(number) && number == std::floor(number); };
  if ((other.size() != entries && other.size() != lowerMissed) || !std::all_of(other.begin(), other.end(), isWhole))
    return false;
  if (other[unestimated] < 0 || other[covering] < 0 || other[covering] > other[estimated]) return false;
  for (std::size_t i = 0; i < other.size(); ++i) numbers_[i] += other[i];
  return true;
}

void Tally::add(double error, bool covered) {
  ++numbers_[estimated];
  ++numbers_[covered ? covering : error > 0 ? lowerMissed : upperMissed];
  addExactly(std::span(numbers_).subspan(errors), error);
  addExactly(std::span(numbers_).subspan(squares), error * error);
  const double bin = std::floor((error + reach) / (2 * reach) * bins);
  if (bin >= 0 && bin < bins) ++numbers_[histogram + static_cast<std::size_t>(bin)];
}

void Tally::addNoEstimate() { ++numbers_[unestimated]; }

double Tally::runs() const { return numbers_[estimated] + numbers_[unestimated]; }

double Tally::estimates() const { return numbers_[estimated]; }

double Tally::mean() const { return exactTotal(std::span(numbers_).subspan(errors)) / estimates(); }

double Tally::variance() const {
  if (estimates() < 2) return none;
  return (exactTotal(std::span(numbers_).subspan(squares)) - estimates() * mean() * mean()) / (estimates() - 1);
}

double Tally::coverage() const { return numbers_[covering] / estimates(); }

Bounds Tally::misses() const {
  if (numbers_[covering] + numbers_[lowerMissed] + numbers_[upperMissed] != estimates()) return {};
  return {numbers_[lowerMissed] / estimates(), numbers_[upperMissed] / estimates()};
}

double Tally::shareInBin(int bin) const { return numbers_[histogram + static_cast<std::size_t>(bin)] / estimates(); }

}  // namespace hasten
