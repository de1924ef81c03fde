#include "model/distribution.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <type_traits>

#include "numerics/outcome.h"
#include "numerics/quads.h"
#include "numerics/special.h"

namespace hasten {
namespace {

using std::numbers::pi;

Term mirrored(const Term& term) { return {term.value, -term.first, term.second}; }

struct Normal {
  static constexpr double variance = 1;
  static constexpr double logRootTwoPi = 0.9189385332046727;
  static constexpr double farTail = 30;  // The chance of a greater z underflows soon after this.

  static double above(double z) { return 0.5 * std::erfc(z / std::numbers::sqrt2); }

  static TermOf<Lanes> logDensity(Lanes z) { return {-0.5 * z * z - logRootTwoPi, -z, both(-1)}; }

  static Term logSurvival(double z) {
    const double logPeak = -0.5 * z * z - logRootTwoPi;
    if (z > farTail) {
      // The hazard's excess over z is a continued fraction (Laplace).
      const double excess = 1 / (z + 2 / (z + 3 / (z + 4 / (z + 5 / (z + 6 / z)))));
      return {logPeak - std::log(z + excess), -(z + excess), -(z + excess) * excess};
    }
    const double tail = above(std::abs(z));
    const double hazard = std::exp(logPeak) / (z > 0 ? tail : 1 - tail);
    return {z > 0 ? std::log(tail) : std::log1p(-tail), -hazard, -hazard * (hazard - z)};
  }

  static TermOf<Lanes> logSurvivals(Lanes z) {
    if (!(z[0] < farTail && z[1] < farTail)) {
      const Term a = logSurvival(z[0]);
      const Term b = logSurvival(z[1]);
      return {Lanes{a.value, b.value}, Lanes{a.first, b.first}, Lanes{a.second, b.second}};
    }
    const double first = above(std::abs(z[0]));
    const Lanes tail{first, z[1] == z[0] ? first : above(std::abs(z[1]))};
    const Lanes survival = z > 0 ? tail : 1 - tail;
    const Lanes hazard = laneExp(logDensity(z).value) / survival;
    const Lanes roundedOff = z > 0 ? both(0) : (1 - survival) - tail;
    return {laneLog(survival) + roundedOff, -hazard, -hazard * (hazard - z)};
  }

  static Term logCdf(double z) { return mirrored(logSurvival(-z)); }
  static double quantile(double p) { return normalQuantile(p); }
  static double logMean(double sigma) { return sigma * sigma / 2; }

  static void fromCumulativeHazards(std::span<double> values) {
    for (double& value : values) value = value < 1 ? quantile(-std::expm1(-value)) : -quantile(std::exp(-value));
  }
};

struct SmallestExtremeValue {
  static constexpr double variance = pi * pi / 6;

  static TermOf<Lanes> logDensity(Lanes z) {
    const Lanes hazard = laneExp(z);
    return {z - hazard, 1 - hazard, -hazard};
  }

  static Term logSurvival(double z) {
    const double hazard = std::exp(std::min(z, 700.0));
    return {-hazard, -hazard, -hazard};
  }

  static Term logCdf(double z) {
    const double hazard = std::exp(std::min(z, 6.5));
    if (z < -18) return {z - hazard / 2, 1 - hazard / 2, -hazard / 2};
    const double ratio = hazard / std::expm1(hazard);
    const double value = z > 0 ? std::log1p(-std::exp(-hazard)) : std::log(-std::expm1(-hazard));
    return {value, ratio, ratio * (1 - hazard - ratio)};
  }

  static double quantile(double p) { return std::log(-std::log1p(-p)); }
  static double logMean(double sigma) { return std::lgamma(1 + sigma); }
  static void fromCumulativeHazards(std::span<double> values) { takeLogs(values); }
};

struct Logistic {
  static constexpr double variance = pi * pi / 3;

  static TermOf<Lanes> logDensity(Lanes z) {
    const Lanes size = z < 0 ? -z : z;
    const Lanes odds = laneExp(-size);
    const Lanes larger = 1 / (1 + odds);
    const Lanes slope = (1 - odds) * larger;
    return {-size - 2 * laneLog(1 + odds), z < 0 ? slope : -slope, -2 * odds * larger * larger};
  }

  static Term logSurvival(double z) {
    const double odds = std::exp(-std::abs(z));
    const double larger = 1 / (1 + odds);
    return {-std::max(z, 0.0) - std::log1p(odds), z > 0 ? -larger : -odds * larger, -odds * larger * larger};
  }

  static TermOf<Lanes> logSurvivals(Lanes z) {
    const Lanes odds = laneExp(z < 0 ? z : -z);
    const Lanes sum = 1 + odds;
    const Lanes larger = 1 / sum;
    // The second term is what rounding took from the sum.
    const Lanes logSum = laneLog(sum) + (odds - (sum - 1)) * larger;
    return {(z > 0 ? -z : both(0)) - logSum, z > 0 ? -larger : -odds * larger, -odds * larger * larger};
  }

  static Term logCdf(double z) { return mirrored(logSurvival(-z)); }
  static double quantile(double p) { return std::log(p) - std::log1p(-p); }
  static double logMean(double sigma) { return sigma < 1 ? std::log(pi * sigma / std::sin(pi * sigma)) : infinity; }

  static void fromCumulativeHazards(std::span<double> values) {
    for (double& value : values) value = std::log(std::expm1(value));
  }
};

template <class Z>
Term scalarLogDensity(double z) {
  const TermOf<Lanes> term = Z::logDensity(both(z));
  return {term.value[0], term.first[0], term.second[0]};
}

template <class Z>
void logDensitiesOf(std::span<const double> y, double tau, std::span<Term> terms) {
  for (std::size_t i = 0; i < y.size(); i += 2) {
    const std::size_t next = std::min(i + 1, y.size() - 1);
    const TermOf<Lanes> two = Z::logDensity(tau * Lanes{y[i], y[next]});
    terms[i] = {two.value[0], two.first[0], two.second[0]};
    terms[next] = {two.value[1], two.first[1], two.second[1]};
  }
}

template <class Z>
Lanes zsAfter(Lanes z, Lanes growth) {
  std::array values{growth[0], growth[1]};
  for (int i = 0; i < 2; ++i) values[i] -= z[i] > -infinity ? Z::logSurvival(z[i]).value : 0;
  Z::fromCumulativeHazards(values);
  return loadLanes(values.data());
}

template <>
Lanes zsAfter<SmallestExtremeValue>(Lanes z, Lanes growth) {
  return firstTwo(quadLog(quadExp(widened(z)) + widened(growth)));
}

template <class Z>
void drawnZsOf(std::span<double> values) {
  Z::fromCumulativeHazards(values);
}

template <>
void drawnZsOf<SmallestExtremeValue>(std::span<double> values) {
  transformQuads(values, [](Quad x) HASTEN_INLINED { return quadLog(x); });
}

// Far into the left tail the cumulative hazard is the CDF.
template <class Z>
Term logHazardOf(double z) {
  const Term survival = Z::logSurvival(z);
  if (-survival.value < 1e-12) return Z::logCdf(z);
  const double first = survival.first / survival.value;
  return {std::log(-survival.value), first, survival.second / survival.value - first * first};
}

template <>
Term logHazardOf<SmallestExtremeValue>(double z) {
  return {z, 1, 0};
}

// The chance comes from whichever tail rounds less.
template <class Z>
std::pair<Term, Term> intervalFromTails(double from, double to) {
  const bool upperTail = from + to > 0;
  const double larger = upperTail ? Z::logSurvival(from).value : Z::logCdf(to).value;
  const double smaller = upperTail ? Z::logSurvival(to).value : Z::logCdf(from).value;
  const double logChance = larger + std::log(-std::expm1(smaller - larger));
  const TermOf<Lanes> ends = Z::logDensity(Lanes{from, to});
  const double lower = -std::exp(ends.value[0] - logChance);
  const double upper = std::exp(ends.value[1] - logChance);
  return {{logChance, lower, lower * ends.first[0]}, {0, upper, upper * ends.first[1]}};
}

// The normal's tails are found before their logs, so within its usual range they are subtracted as they are.
std::pair<Term, Term> intervalOfNormal(double from, double to) {
  if (!(from > -Normal::farTail && to < Normal::farTail)) return intervalFromTails<Normal>(from, to);
  const double chance =
      from + to > 0 ? Normal::above(from) - Normal::above(to) : Normal::above(-to) - Normal::above(-from);
  const Lanes ends = laneExp(Normal::logDensity(Lanes{from, to}).value) / chance;
  return {{std::log(chance), -ends[0], ends[0] * from}, {0, ends[1], -ends[1] * to}};
}

// With cumulative hazards a and b at the ends, the Weibull's chance is exp(-a) (1 - exp(a - b)).
std::pair<Term, Term> intervalFromHazards(double from, double to) {
  if (!(from > -600 && to < 600)) return intervalFromTails<SmallestExtremeValue>(from, to);
  const double a = std::exp(from);
  const double b = std::exp(to);
  const double failing = -std::expm1(a - b);
  const double lower = -a / failing;
  const double upper = b * std::exp(a - b) / failing;
  return {{std::log(failing) - a, lower, lower * (1 - a)}, {0, upper, upper * (1 - b)}};
}

// Calls `add` with each two times and their counts. An odd one out is paired with itself at a count of 0.
template <class Add>
[[gnu::always_inline]] inline void forEachTwo(std::span<const double> y, std::span<const double> count,
                                              const Add& add) {
  for (std::size_t i = 0; i < y.size(); i += 2) {
    const bool pair = i + 1 < y.size();
    add(pair ? loadLanes(&y[i]) : both(y[i]), pair ? loadLanes(&count[i]) : Lanes{count[i], 0});
  }
}

// Does the same with the survivors among the rows.
template <class Add>
[[gnu::always_inline]] inline void forEachTwo(std::span<const CensoredRow> rows, const Add& add) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const CensoredRow& row = rows[i];
    if (row.to < infinity) continue;
    const bool pair = i + 1 < rows.size() && rows[i + 1].to == infinity;
    if (pair) ++i;
    add(Lanes{row.from, rows[i].from}, Lanes{row.count, pair ? rows[i].count : 0});
  }
}

double acrossLanes(Lanes sums) { return sums[0] + sums[1]; }

template <class Z>
TermSums sumTerms(std::span<const double> y, std::span<const double> count, std::span<const CensoredRow> rows,
                  double tau, double eta) {
  std::array<Lanes, 6> sums{};
  const auto add = [&](const TermOf<Lanes>& term, Lanes time, Lanes weight) {
    const Lanes first = weight * term.first;
    const Lanes second = weight * term.second;
    sums[0] += weight * term.value;
    sums[1] += first;
    sums[2] += first * time;
    sums[3] += second;
    sums[4] += second * time;
    sums[5] += second * time * time;
  };
  forEachTwo(y, count, [&](Lanes time, Lanes weight) { add(Z::logDensity(tau * time - eta), time, weight); });
  forEachTwo(rows, [&](Lanes time, Lanes weight) { add(Z::logSurvivals(tau * time - eta), time, weight); });
  return {acrossLanes(sums[0]), acrossLanes(sums[1]), acrossLanes(sums[2]),
          acrossLanes(sums[3]), acrossLanes(sums[4]), acrossLanes(sums[5])};
}

// The Weibull's terms are all made of the cumulative hazard, so they need fewer sums.
template <>
TermSums sumTerms<SmallestExtremeValue>(std::span<const double> y, std::span<const double> count,
                                        std::span<const CensoredRow> rows, double tau, double eta) {
  std::array<Lanes, 5> sums{};
  const auto addHazard = [&](Lanes time, Lanes weight) HASTEN_INLINED {
    const Lanes hazard = weight * laneExp(tau * time - eta);
    sums[0] -= hazard;
    sums[1] -= hazard * time;
    sums[2] -= hazard * time * time;
  };
  forEachTwo(y, count, [&](Lanes time, Lanes weight) {
    addHazard(time, weight);
    sums[3] += weight;
    sums[4] += weight * time;
  });
  forEachTwo(rows, addHazard);
  const double second = acrossLanes(sums[0]);
  const double secondY = acrossLanes(sums[1]);
  const double failures = acrossLanes(sums[3]);
  const double times = acrossLanes(sums[4]);
  return {
      tau * times - eta * failures + second, failures + second, times + secondY, second, secondY, acrossLanes(sums[2])};
}

template <class Z>
constexpr auto intervalOf = intervalFromTails<Z>;
template <>
constexpr auto intervalOf<SmallestExtremeValue> = intervalFromHazards;
template <>
constexpr auto intervalOf<Normal> = intervalOfNormal;

template <class Z>
constexpr Law lawOf{Z::variance,       scalarLogDensity<Z>,
                    logDensitiesOf<Z>, Z::logSurvival,
                    Z::logCdf,         Z::quantile,
                    Z::logMean,        Z::fromCumulativeHazards,
                    drawnZsOf<Z>,      zsAfter<Z>,
                    logHazardOf<Z>,    intervalOf<Z>,
                    sumTerms<Z>,       std::is_same_v<Z, SmallestExtremeValue>};

constexpr std::array table{
    Distribution{"weibull", lawOf<SmallestExtremeValue>},
    Distribution{"lognormal", lawOf<Normal>},
    Distribution{"loglogistic", lawOf<Logistic>},
    Distribution{"exponential", lawOf<SmallestExtremeValue>, 1},
};

}  // namespace

double Law::cdf(double z) const { return std::exp(logCdf(z).value); }

double Law::density(double z) const { return std::exp(logDensity(z).value); }

std::span<const Distribution> distributions() { return table; }

const Distribution& distributionNamed(std::string_view name) {
  for (const Distribution& distribution : table) {
    if (distribution.name == name) return distribution;
  }
  invalidInput("distribution", "There is no distribution named " + std::string(name) + ".");
}

}  // namespace hasten
