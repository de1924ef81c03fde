#include "acceptance/staged_test.h"

#include <algorithm>
#include <cmath>

#include "numerics/search.h"
#include "numerics/special.h"

namespace hasten {

double LotModel::exceedChance(double scale) const {
  return std::exp(law->logSurvival(std::log(threshold / scale) / sigma).value);
}

double LotModel::scaleFor(double exceedChance) const {
  return threshold * std::exp(-sigma * law->quantile(1 - exceedChance));
}

double LotModel::mostUnits(double scale, double risk) const {
  const double logPass = law->logCdf(std::log(threshold / scale) / sigma).value;
  return logPass < -1e-280 ? std::floor(std::log1p(-risk) / logPass) : infinity;
}

LotOutcome lotOutcome(const std::vector<double>& looks, const Sampling& sampling, double exceedChance) {
  LotOutcome outcome{1, 0};
  for (std::size_t i = 0; i < looks.size(); ++i) {
    outcome.expectedTime += (looks[i] - (i == 0 ? 0 : looks[i - 1])) * outcome.acceptProbability;
    outcome.acceptProbability =
        binomialCdf(sampling.allowed, sampling.perStage * static_cast<double>(i + 1), exceedChance);
  }
  return outcome;
}

// Allowing more exceedances needs more units to catch bad lots, and more units need more allowed to pass good ones. So
// raising each in turn to what the other demands climbs to the smallest plan, and never past it.
std::optional<Sampling> sizeSampling(const Risks& risks, double stages, double unitLimit) {
  const double most = std::floor(unitLimit / stages);
  for (Sampling sampling;;) {
    const auto catchesBad = [&](double perStage) {
      return binomialCdf(sampling.allowed, perStage * stages, risks.badChance) <= risks.consumer;
    };
    sampling.perStage = firstWhere(catchesBad, sampling.perStage, most);
    if (sampling.perStage > most) return {};
    const double units = sampling.perStage * stages;
    const auto passesGood = [&](double allowed) {
      return binomialCdf(allowed, units, risks.goodChance) >= 1 - risks.producer;
    };
    const double allowed = firstWhere(passesGood, sampling.allowed, units);
    if (allowed == sampling.allowed) return sampling;
    sampling.allowed = allowed;
  }
}

Progress judge(const std::vector<std::vector<double>>& readings, const std::vector<double>& limits,
               const Sampling& sampling) {
  Progress progress;
  double total = 0;
  for (std::size_t stage = 0; stage < readings.size() && progress.stagesComplete == stage; ++stage) {
    const auto over = std::count_if(readings[stage].begin(), readings[stage].end(),
                                    [&](double reading) { return reading > limits[stage]; });
    progress.exceedances.push_back(static_cast<double>(over));
    total += progress.exceedances.back();
    if (static_cast<double>(readings[stage].size()) == sampling.perStage) ++progress.stagesComplete;
    if (total > sampling.allowed) {
      progress.verdict = Verdict::reject;
      return progress;
    }
  }
  if (progress.stagesComplete == limits.size()) progress.verdict = Verdict::accept;
  return progress;
}

std::vector<double> equalLooks(double duration, int stages) {
  return evenlySpaced(duration / stages, duration, stages);
}

LotCurves lotCurves(const LotModel& lots, const std::vector<double>& looks, const Sampling& sampling,
                    const Bounds& shown) {
  const double units = sampling.perStage * static_cast<double>(looks.size());
  const auto scaleAt = [&](double accept) {
    const auto excess = [&](double z) {
      return lotOutcome({1}, {units, sampling.allowed}, std::exp(lots.law->logSurvival(z).value)).acceptProbability -
             accept;
    };
    return lots.threshold * std::exp(-lots.sigma * findRoot(excess, -40, 40, 1e-6));
  };
  LotCurves curves;
  curves.scales = logSpaced(std::min(scaleAt(0.999), shown.lower), std::max(scaleAt(1e-4), shown.upper * 1.2), 61);
  const auto over = [&](const std::vector<double>& times, const Sampling& plan) {
    return mapped(curves.scales, [&](double scale) { return lotOutcome(times, plan, lots.exceedChance(scale)); });
  };
  curves.outcomes = over(looks, sampling);
  for (const int stages : {1, 2, 4, 8}) {
    if (stages <= units && static_cast<std::size_t>(stages) != looks.size())
      curves.otherStages.push_back(
          {stages, over(equalLooks(looks.back(), stages), {units / stages, sampling.allowed})});
  }
  return curves;
}

}  // namespace hasten
