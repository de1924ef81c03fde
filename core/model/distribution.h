// The distributions that a unit's life may follow.
//
// In each, log life is mu + sigma Z: a location, plus a scatter times a standard random variable. A Law is the
// distribution of Z, and a Distribution is a Law under the name that life then has. A normal Z gives lognormal life,
// and a smallest-extreme-value Z gives Weibull life with shape 1/sigma (Meeker and Escobar, Statistical Methods for
// Reliability Data, 1998, chapter 4). Survival is 1 - CDF, and the cumulative hazard is -ln(survival).
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <utility>

#include "numerics/lanes.h"

namespace hasten {

// A log-likelihood term and its first two derivatives in z.
template <class Number>
struct TermOf {
  Number value;
  Number first;
  Number second;
};
using Term = TermOf<double>;

// This many units have a log life in (from, to]. For survivors, `to` is infinite.
struct CensoredRow {
  double from;
  double to;
  double count;
};

// Terms summed over rows, each times its count, with the powers of log time y that the chain rule needs.
struct TermSums {
  double value = 0;
  double first = 0;
  double firstY = 0;
  double second = 0;
  double secondY = 0;
  double secondYY = 0;

  void add(const Term& term, double y, double count) {
    value += count * term.value;
    first += count * term.first;
    firstY += count * term.first * y;
    second += count * term.second;
    secondY += count * term.second * y;
    secondYY += count * term.second * y * y;
  }
};

// The density must be log-concave: the fitter relies on the likelihood having one peak.
struct Law {
  double variance;
  Term (*logDensity)(double z);
  // Does the same at each of z = tau × y.
  void (*logDensities)(std::span<const double> y, double tau, std::span<Term> terms);
  Term (*logSurvival)(double z);
  Term (*logCdf)(double z);
  double (*quantile)(double p);
  // Returns ln E[exp(sigma Z)], which is log mean life less mu. It is infinite where the mean does not exist.
  double (*logMean)(double sigma);
  // Replaces each cumulative hazard with its z.
  void (*fromCumulativeHazards)(std::span<double> values);
  // Does the same to about seven digits, which is enough for a simulation's draws.
  void (*fromDrawnHazards)(std::span<double> values);
  // Returns, as roughly, where two values of z lie once their cumulative hazards have grown by so much.
  Lanes (*zsAfter)(Lanes z, Lanes growth);
  // Returns the log of the cumulative hazard.
  Term (*logHazard)(double z);
  // Returns ln P(from < Z ≤ to) as a term in each end. The caller must subtract the square of their summed first
  // derivatives.
  std::pair<Term, Term> (*intervalTerms)(double from, double to);
  // Sums the log densities of the failures at `y` and the log survivals of the survivors among `rows`, at
  // z = tau y - eta. This is the inner loop of every fit.
  TermSums (*sumWatched)(std::span<const double> y, std::span<const double> count, std::span<const CensoredRow> rows,
                         double tau, double eta);
  bool ofWeibull;  // Only this law has a quicker sum for a condensed sample (see condensed.h).

  [[nodiscard]] double cdf(double z) const;
  [[nodiscard]] double density(double z) const;
  [[nodiscard]] double logProbability(double from, double to) const { return intervalTerms(from, to).first.value; }
};

struct Distribution {
  std::string_view name;
  const Law& law;
  std::optional<double> sigma{};  // This is set if sigma is known.

  [[nodiscard]] bool freeSigma() const { return !sigma; }
  [[nodiscard]] Distribution withSigma(double known) const { return {name, law, known}; }
};

std::span<const Distribution> distributions();
const Distribution& distributionNamed(std::string_view name);

}  // namespace hasten
