#include "numerics/search.h"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>

#include "numerics/work.h"

namespace hasten {
namespace {

// This is the time in microseconds of a search of a simple function. A costly one counts its own work.
constexpr double workOfSearch = 0.3;
// Both of Boost's searches reach full precision in far fewer steps than this.
constexpr boost::uintmax_t mostSearchSteps = 100;

double rootBetween(const Curve& f, Peak a, Peak b, double tolerance) {
  if (a.at > b.at) std::swap(a, b);
  const double width = tolerance * (b.at - a.at);
  // Interpolation needs finite values.
  const auto bounded = [](double value) { return std::clamp(value, -1e100, 1e100); };
  spendWork(workOfSearch);
  boost::uintmax_t iterations = mostSearchSteps;
  const auto bracket = boost::math::tools::toms748_solve(
      [&](double x) { return bounded(f(x)); }, a.at, b.at, bounded(a.value), bounded(b.value),
      [&](double left, double right) { return right - left <= std::max(width, 4e-16 * std::abs(left)); }, iterations);
  return (bracket.first + bracket.second) / 2;
}

// This seeks half a double's digits, which is all that the flat top of a peak can give.
Peak climb(const Curve& f, double from, double to) {
  spendWork(workOfSearch);
  boost::uintmax_t iterations = mostSearchSteps;
  const auto best = boost::math::tools::brent_find_minima([&](double x) { return -f(x); }, from, to, 26, iterations);
  return {best.first, -best.second};
}

// An end wins a tie within rounding, so that a boundary optimum is reported exactly on the boundary.
Peak preferEnd(const Peak& inside, const Peak& end) {
  return end.value >= inside.value - 1e-13 * std::abs(inside.value) ? end : inside;
}

}  // namespace

double findRoot(const Curve& f, double from, double to, double tolerance) {
  return rootBetween(f, {from, f(from)}, {to, f(to)}, tolerance);
}

double findRootFrom(const Curve& f, double start, double step, double reach, double tolerance) {
  Peak last{start, f(start)};
  if (last.value == 0) return start;
  if (std::isnan(last.value) || !(std::abs(step) > 0)) return none;
  for (double distance = std::abs(step);; distance *= 2) {
    const double at = start + std::copysign(std::min(distance, reach), step);
    const Peak next{at, f(at)};
    if (std::isnan(next.value)) return none;
    if ((next.value > 0) != (last.value > 0) || next.value == 0) return rootBetween(f, last, next, tolerance);
    if (!(distance < reach)) return none;
    last = next;
  }
}

double findNearestRoot(const Curve& f, double start, double step, double reach, double tolerance) {
  const double root = findRootFrom(f, start, step, reach, tolerance);
  const double sign = f(start) > 0 ? -1 : 1;
  if (!std::isnan(root) || !std::isfinite(step)) return root;
  const auto at = [&](double logDistance) { return start + std::copysign(std::exp(logDistance), step); };
  const Peak hump =
      findHighestPeak([&](double u) { return sign * f(at(u)); }, std::log(1e-6 * reach), std::log(reach), 24);
  return hump.value > 0 ? findRoot(f, start, at(hump.at), tolerance) : none;
}

double profileBound(const Curve& deviance, double estimate, double standardError, double critical, double reach) {
  // The root of the deviance is nearly straight, so few steps find it; each one costs a fit, so stop when close.
  const auto excess = [&](double at) {
    const double over = (at == estimate ? 0 : std::sqrt(std::max(deviance(at), 0.0))) - std::abs(critical);
    return std::abs(over) < 1e-8 ? 0 : over;
  };
  return findRootFrom(excess, estimate, 1.02 * critical * standardError, reach, 1e-8);
}

Peak findPeak(const Curve& f, double from, double to) {
  if (to <= from) return {from, f(from)};
  const Peak inside = climb(f, from, to);
  const double end = inside.at - from < to - inside.at ? from : to;
  return std::abs(inside.at - end) > 1e-6 * (1 + std::abs(end)) ? inside : preferEnd(inside, {end, f(end)});
}

Peak findHighestPeak(const Curve& f, double from, double to, int steps) {
  const std::vector<Peak> scan = sampled(evenlySpaced(from, to, steps + 1), f);
  Peak best = scan.front();
  for (int i = 0; i <= steps; ++i) {
    const Peak& left = scan[std::max(i - 1, 0)];
    const Peak& right = scan[std::min(i + 1, steps)];
    if ((i > 0 && scan[i].value <= left.value) || scan[i].value < right.value) continue;
    const Peak top = preferEnd(findPeak(f, left.at, right.at), scan[i]);
    if (top.value > best.value) best = top;
  }
  return best;
}

double firstWhere(const std::function<bool(double)>& holds, double from, double to) {
  double end = to + 1;
  while (from < end) {
    const double middle = std::floor((from + end) / 2);
    if (holds(middle)) {
      end = middle;
    } else {
      from = middle + 1;
    }
  }
  return from;
}

std::vector<Sample> sampled(const std::vector<double>& points, const Curve& f) {
  return mapped(points, [&](double at) { return Sample{at, f(at)}; });
}

std::vector<double> valuesAt(std::vector<double> points, const Curve& f) {
  for (double& point : points) point = f(point);
  return points;
}

std::vector<double> evenlySpaced(double from, double to, int count) {
  std::vector<double> values(count, to);
  for (int i = 0; i < count - 1; ++i) values[i] = from + (to - from) * i / (count - 1);
  return values;
}

std::vector<double> logSpaced(double from, double to, int count) {
  std::vector<double> values = evenlySpaced(std::log(from), std::log(to), count);
  for (double& value : values) value = std::exp(value);
  return values;
}

}  // namespace hasten
