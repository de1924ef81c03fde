#include "life/results/model_checks.h"

#include <algorithm>

#include "model/stress_warnings.h"
#include "numerics/order.h"
#include "numerics/special.h"

namespace hasten {
namespace {

// By the usual rule, a model whose AIC is this far above the best has next to no support (Burnham and Anderson 2002).
constexpr double decisiveAic = 10;
// With fewer failures than this, bounds that are not calibrated miss noticeably more often than they claim.
constexpr double fewFailures = 10;

std::vector<RankedDistribution> rankDistributions(const LifeFit& fit, const Usage& use, double p) {
  std::vector<RankedDistribution> ranked;
  for (const Distribution& distribution : distributions()) {
    // An assumed shape belongs to its own distribution.
    if (distribution.name != fit.distribution().name && fit.sigmaAssumed()) continue;
    try {
      const IntervalOptions quick{fit.interval().confidence, !fit.lives().sample.ranges.empty()};
      const LifeFit other =
          distribution.name == fit.distribution().name ? fit.with(quick) : LifeFit(distribution, fit.lives(), quick);
      ranked.push_back({distribution.name, other.logLikelihood(), 2 * (other.parameters() - other.logLikelihood()),
                        other.quantile(use, p)});
    } catch (const Refusal&) {
      continue;  // the exponential can fit data that the others cannot
    }
  }
  sortBy(ranked, [](const auto& a, const auto& b) { return a.aic < b.aic; });
  return ranked;
}

std::optional<Significance> testRelation(const LifeFit& fit) {
  const LifeSample& sample = fit.lives().sample;
  const int degrees = static_cast<int>(sample.cells.size() - sample.extras.size()) - sample.coefficients;
  // With a range, a misfit may be the range's and not the relation's.
  if (degrees < 1 || !sample.ranges.empty()) return {};
  const std::optional<LevelFit> levels = fitLevels(fit.distribution(), sample);
  if (!levels) return {};
  const Significance test = ratioTest(levels->logLikelihood - fit.best().logLikelihood, degrees);
  // Survivors alone can contradict the relation, but if they do not, they never could have.
  const auto failing =
      std::count_if(sample.cells.begin(), sample.cells.end(), [](const Cell& cell) { return cell.failures > 0; });
  return failing > sample.coefficients || test.pValue < significanceLevel ? std::optional(test) : std::nullopt;
}

void warnOfScatter(const LifeData& data, const ModelChecks& checks, Warnings& warnings) {
  const Trial& trend = checks.extensions.scatter;
  // Levels with too few failures to be fitted alone can still show a trend.
  const std::optional<Significance>& shape = checks.commonShape ? checks.commonShape : trend.test;
  if (!shape || !(shape->pValue < significanceLevel)) return;
  const bool explains =
      trend.test && (trend.test->pValue < significanceLevel || 2 * trend.test->statistic > shape->statistic);
  warnings.push_back(
      {"shape-differs",
       "The scatter of life differs between levels (p = " + figure(shape->pValue, 2) +
           "), though the model takes it to be the same. A second failure mode at one level has this effect." +
           (trend.test && !explains ? " A steady change with stress would explain little of it." : ""),
       trend.test ? setExtension("Let the scatter change with " + nameOfStress(data.model.stresses, trend.stress),
                                 {Extension::Kind::scatter, trend.stress}, true)
                  : Fix{}});
}

}  // namespace

ModelChecks checkModel(const LifeData& data, const LifeFit& fit, const UseProfile& use, double p, bool ofOneMode,
                       Warnings& warnings) {
  ModelChecks checks{rankDistributions(fit, data.model.under(use), p), {}, {}, {}, {}};
  double highest = fit.logLikelihood();
  for (const RankedDistribution& each : checks.distributions) highest = std::max(highest, each.logLikelihood);
  // These warnings come first, since what they find can set off the others.
  if (!ofOneMode) checks.extensions = tryExtensions(data, fit, use, highest, warnings);
  const RankedDistribution& best = checks.distributions.front();
  const double excess = 2 * (fit.parameters() - fit.logLikelihood()) - best.aic;
  if (excess > decisiveAic) {
    warnings.push_back({"better-distribution",
                        "The " + std::string(best.name) + " distribution fits much better: its AIC is lower by " +
                            figure(excess, 3) + ".",
                        setField("Use it", "distribution", std::string(best.name))});
  }
  // Each level's own fit takes all units to be alike, and that of the relation takes one scatter.
  if (fit.lives().levels.size() > 1 && !fit.has(Extension::Kind::weakShare) && !fit.has(Extension::Kind::scatter)) {
    checks.commonShape = testCommonSigma(fit.distribution(), fit.lives().sample);
    checks.relation = testRelation(fit);
  }
  const Trial bend = tryCurvature(data, fit);
  checks.curvature = bend.test;
  const bool bends = bend.test && bend.test->pValue < significanceLevel;
  const std::optional<Significance>& relation = bends ? bend.test : checks.relation;
  warnOfScatter(data, checks, warnings);
  if (relation && relation->pValue < significanceLevel) {
    warnings.push_back({"relation-misfits",
                        "The levels" + (bends ? ofStress(data.model.stresses, bend.stress) : "") +
                            " do not follow the stress relation (p = " + figure(relation->pValue, 2) +
                            "), so the extrapolation to use stress may mislead.",
                        bends ? setStressField("Add a curved term", bend.stress, "curved", "true") : Fix{}});
  }
  return checks;
}

std::optional<OwnFit> fitAlone(const LifeFit& fit, std::size_t cell) {
  const LifeSample own = fit.lives().sample.only(fit.lives().sample.cells[cell]);
  const std::unique_ptr<Likelihood> likelihood = likelihoodOf(fit.distribution(), own);
  const LifeEstimate best = estimateLife(*likelihood);
  if (!best.exists() || fit.has(Extension::Kind::weakShare)) return {};
  const auto bounded = [&](const Quantity& quantity) {
    return Profile(*likelihood, best, quantity).waldBounds(normalCritical(fit.interval().confidence));
  };
  return OwnFit{exponentiated(shifted(bounded(*logLife(std::vector{1.0})), own.frame.y + fit.lives().offsets[cell])),
                exponentiated(bounded(*logSigma(best.layout)))};
}

void warnAboutFit(const LifeData& data, const LifeFit& fit, Warnings& warnings) {
  const LifeFit quick = fit.withWaldBounds();
  for (std::size_t i = 0; i < data.model.terms.size(); ++i) {
    const ModelTerm& term = data.model.terms[i];
    const Stress& stress = data.model.stresses[term.stress];
    const Bounds tested = data.tested(term.stress);
    if (term.kind == ModelTerm::Kind::square && (stress.use < tested.lower || stress.use > tested.upper)) {
      warnings.push_back({"curved-extrapolation", "A quadratic term is a poor guide beyond the levels" +
                                                      ofStress(data.model.stresses, term.stress) + " tested, and " +
                                                      stress.describe(stress.use) + " lies beyond them."});
    }
    if (term.kind != ModelTerm::Kind::linear) continue;
    // With a square or a product, the slope is only that at use.
    const auto bent = [&](const ModelTerm& other) {
      return other.kind == ModelTerm::Kind::square || other.kind == ModelTerm::Kind::product;
    };
    if (std::any_of(data.model.terms.begin(), data.model.terms.end(), bent) && stress.use <= tested.upper) continue;
    // With few failures, Wald bounds can take in 0 where likelihood bounds do not.
    const Estimate slope = quick.coefficient(i);
    warnAboutStress(data.model.stresses, term.stress, couldBeChance(slope) ? fit.coefficient(i) : slope, tested,
                    warnings);
  }
}

void warnOfFewFailures(const FitView& fit, Warnings& warnings) {
  const double failures = fit.lives.sample.failures();
  if (failures >= fewFailures || failures == 0) return;
  warnings.push_back({"few-failures",
                      "With only " + figure(failures) + " failed, the bounds are approximate and may be too narrow" +
                          (fit.interval.likelihood ? "." : ", Wald bounds above all."),
                      setField("Calibrate them", "interval", "calibrated")});
}

std::vector<CensoredRow> residuals(const LifeFit& fit, std::size_t cell) {
  const LifeSample& sample = fit.lives().sample;
  const Clock clock = fit.clock(sample.cells[cell]);
  std::vector<CensoredRow> rows = rowsOf(sample, sample.cells[cell]);
  for (CensoredRow& row : rows) row = {clock.z(row.from), std::isinf(row.to) ? row.to : clock.z(row.to), row.count};
  // A survivor below a fatigue limit says nothing of the distribution.
  std::erase_if(rows, [](const CensoredRow& row) { return !(std::isfinite(row.from) || std::isfinite(row.to)); });
  return rows;
}

}  // namespace hasten
