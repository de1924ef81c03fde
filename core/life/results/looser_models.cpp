#include "life/results/looser_models.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "model/stress_warnings.h"

namespace hasten {
namespace {

using Kind = Extension::Kind;

// A limit or a share changes the answer greatly, so it is offered on stronger evidence than other checks ask for.
constexpr double offerBelow = 0.025;
// Extensions are not tried on more distinct rows than this, where a condition counts as ten. They would be slow, and
// any trifle would be significant.
constexpr std::size_t mostRowsTried = 20'000;

bool failsAtThreeLevels(const LifeData& data, std::size_t stress) {
  std::set<double> levels;
  for (std::size_t row = 0; row < data.time.size() && levels.size() < 3; ++row) {
    if (data.failed(row) && data.units(row) > 0) levels.insert(data.levels(row, data.time[row])[stress]);
  }
  return levels.size() >= 3;
}

// `loosen` adds the parameter for one of `count` stresses, or says that it does not apply there.
Trial tryEach(const LifeData& data, const LifeFit& fit, double logLikelihood, std::size_t count,
              const std::function<bool(LifeModel&, std::size_t)>& loosen) {
  Trial found;
  double tried = 0;
  for (std::size_t i = 0; i < count; ++i) {
    LifeModel model = data.model;
    if (!loosen(model, i)) continue;
    LifeData looser = data;
    looser.model = model;
    const PreparedLives lives(looser);
    const LifeEstimate best = estimateLife(*likelihoodOf(fit.distribution(), lives.sample));
    if (!best.exists()) continue;
    const Significance test = ratioTest(best.logLikelihood + lives.jacobian - logLikelihood, 1);
    const Extras& extras = lives.sample.extras;
    if (!found.test || test.pValue < found.test->pValue)
      found = {test, i, extras.empty() ? none : extras.back()->value(best.theta[extras.back()->index])};
    ++tried;
  }
  // The best of several tries is bound to look better (Bonferroni).
  if (found.test) found.test->pValue = std::min(1.0, found.test->pValue * tried);
  return found;
}

// A limit of 0 or a share of 1 is the end of its range, so half of all plain tests gain nothing, and the chance of any
// gain is half that of chi-squared (Self and Liang 1987).
bool callsFor(Trial& trial) {
  if (!trial.test) return false;
  if (trial.test->pValue < 1) trial.test->pValue /= 2;
  return trial.test->pValue < offerBelow;
}

std::string pOf(const Trial& trial) { return " (p = " + figure(trial.test.value_or(Significance{}).pValue, 2) + ")"; }

void warnOfLimit(const LifeFit& fit, const Stress& stress, double use, const Estimate& limit, Warnings& warnings) {
  const std::string lead = "Use at " + stress.describe(use);
  if (use <= limit.estimate) {
    warnings.push_back(
        {"below-limit", lead + " lies below the fitted limit of " + stress.describe(limit.estimate, 3) +
                            ", where this model says that nothing fails. " +
                            (use > limit.lower ? "But the limit may be as low as " + stress.describe(limit.lower, 3) +
                                                     ", so rely on the lower bound."
                                               : "That rests on the shape of the curve beyond the levels tested, and "
                                                 "other ways of failing may remain.")});
  } else if (use <= limit.upper) {
    warnings.push_back({"below-limit", lead + " may lie below the limit, which could be as high as " +
                                           stress.describe(limit.upper, 3) + ". Nothing would then fail" +
                                           (fit.interval().likelihood ? ", so life has no upper bound." : ".")});
  }
}

void warnOfShare(const Estimate& share, const std::vector<double>& quantiles, Warnings& warnings) {
  const auto first = std::find_if(quantiles.begin(), quantiles.end(), [&](double each) { return each >= share.lower; });
  if (first == quantiles.end()) return;
  const double p = *first;
  // This is the power of ten that lies safely below the share.
  const double lower = std::pow(10, std::floor(std::log10(std::fmin(share.lower, share.estimate / 2))));
  warnings.push_back(
      {"above-weak-share",
       p < share.estimate
           ? "As few as " + percent(share.lower) + " of the units may be weak, so the time by which " + percent(p) +
                 " fail has no upper bound."
           : "Only about " + percent(share.estimate) + " of the units are weak, so by this model " +
                 "the share failed never reaches " + percent(p) + ". The test says nothing of how the others wear out.",
       {"Give the time by which " + percent(lower) + " fail", "{\"quantiles\":[" + numeral(lower) + "]}"}});
}

}  // namespace

Trial tryCurvature(const LifeData& data, const LifeFit& fit) {
  return tryEach(data, fit, fit.logLikelihood(), data.model.stresses.size(), [&](LifeModel& model, std::size_t i) {
    if (model.stresses[i].category() || model.termOf(i, ModelTerm::Kind::square) || model.extensionOf(Kind::limit, i) ||
        !failsAtThreeLevels(data, i))
      return false;
    model.terms.push_back({ModelTerm::Kind::square, i});
    return true;
  });
}

ExtensionTrials tryExtensions(const LifeData& data, const LifeFit& fit, const UseProfile& use, double bestPlain,
                              Warnings& warnings) {
  const LifeSample& sample = fit.lives().sample;
  if (sample.y.size() + sample.censored.size() + 10 * sample.cells.size() > mostRowsTried) return {};
  const auto tryKind = [&](Kind kind, double logLikelihood) {
    const std::size_t count = kind == Kind::weakShare ? 1 : data.model.stresses.size();
    return tryEach(data, fit, logLikelihood, count, [&](LifeModel& model, std::size_t i) {
      if (conflictOf(data, use, fit.distribution(), {kind, i}) != nullptr) return false;
      model.extensions.push_back({kind, i});
      return true;
    });
  };
  ExtensionTrials trials{tryKind(Kind::scatter, fit.logLikelihood()), tryKind(Kind::limit, fit.logLikelihood()), {}};
  if (sample.failures() < sample.units()) trials.weakShare = tryKind(Kind::weakShare, bestPlain);

  if (callsFor(trials.weakShare)) {
    warnings.push_back({"failures-stop",
                        "Failures die away while many units run on" + pOf(trials.weakShare) + ", as if only about " +
                            percent(trials.weakShare.value) +
                            " of them were weak. A fit that lets every unit fail then misleads.",
                        setExtension("Fit a weak share", {Kind::weakShare}, true)});
  }
  if (callsFor(trials.limit)) {
    const std::size_t i = trials.limit.stress;
    warnings.push_back({"bends-upward",
                        "Life bends upward at low levels" + ofStress(data.model.stresses, i) + pOf(trials.limit) +
                            ", as it would near a fatigue limit, or threshold, of about " +
                            data.model.stresses[i].describe(trials.limit.value, 2) +
                            ". The plain power law is the more cautious in use.",
                        setExtension("Fit a fatigue limit", {Kind::limit, i}, true)});
  }
  return trials;
}

void warnOfExtensions(const LifeFit& fit, const UseProfile& use, const std::vector<double>& quantiles,
                      Warnings& warnings) {
  const LifeModel& model = fit.model();
  const LifeFit profiled = fit.with({fit.interval().confidence});
  for (std::size_t index = 0; index < model.extensions.size(); ++index) {
    const Extension& extension = model.extensions[index];
    const Estimate found = profiled.extension(index);
    const char* idle = nullptr;
    switch (extension.kind) {
      case Kind::scatter:
        if (couldBeChance(found)) idle = "One scatter for all levels fits these data about as well";
        break;
      case Kind::limit: {
        if (found.lower == 0) idle = "The plain power law, with no limit, fits these data about as well";
        double highest = 0;
        for (const UsePart& part : use) highest = std::max(highest, part.levels[extension.stress]);
        warnOfLimit(fit, model.stresses[extension.stress], highest, found, warnings);
        break;
      }
      case Kind::weakShare:
        if (found.upper == 1) idle = "A model in which every unit can fail fits these data about as well";
        warnOfShare(found, quantiles, warnings);
    }
    if (idle == nullptr) continue;
    warnings.push_back(
        {"extension-idle",
         std::string(idle) + ". Keep the added parameter only if you have another reason to believe in it.",
         setExtension("Fit without it", extension, false)});
  }
}

}  // namespace hasten
