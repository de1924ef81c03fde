#include "degradation/results/ageing_warnings.h"

#include <algorithm>
#include <cmath>

#include "degradation/results/reach_warnings.h"
#include "model/stress_warnings.h"

namespace hasten {
namespace {

Fix useMixed() { return {"Use the mixed method", R"({"method":"mixed","exponent":null,"error":null})"}; }

// The cure lifts whatever the user has fixed, or else frees the path, unless that is known not to help.
Fix cureForMisfit(const ServiceLifeOptions& options, const ServiceLife& result) {
  if (options.path != nullptr || options.method != AgeingMethod::mixed || options.settles == false ||
      options.pathOptions.exponent) {
    return {"Let the path follow the readings",
            R"({"path":"best","method":"mixed","settles":null,"exponent":null,"error":null})"};
  }
  const MixedFit* const spline = result.spline.fit.get();
  const bool tried = spline != nullptr || result.spline.problem;
  const bool helps = tried ? spline != nullptr && spline->aic() < result.chosen->aic() &&
                                 std::isfinite(spline->logMedianLife(result.use))
                           : result.lackOfFit.ofShape < 0.05;
  return helps && !result.levelsOff ? setField("Use a free path", "path", "free") : Fix{};
}

// These come before all other warnings, since they say that the answer is not that of the readings.
void warnOfMisfit(const AgeingTest& test, const ServiceLifeOptions& options, ServiceLife& result) {
  const Fix cure = cureForMisfit(options, result);
  Warnings first;
  if (const int level = result.contradictedLevel(); level >= 0) {
    const Seen& seen = result.seen[level];
    const double life = result.levelLives[level];
    const std::string where = test.atCondition(test.levels[level]);
    const std::string readings =
        std::isnan(seen.time)
            ? "have not reached the threshold by " + roughly(seen.range.lower)
            : (seen.crossed ? "cross the threshold at about " : "are about to cross the threshold, at about ") +
                  roughly(seen.time);
    const std::string model =
        std::isfinite(life) ? "puts the median life there at " + roughly(life) : "never crosses it";
    first.push_back({"contradicts-readings",
                     "This fit contradicts the readings. Those" + (where.empty() ? " taken" : where) + " " + readings +
                         ", but the fit " + model + "." +
                         (cure.patch.empty() ? " That level may age in another way than the rest." : ""),
                     cure});
  } else if (result.lackOfFit.failed()) {
    first.push_back({"lack-of-fit",
                     "The readings stray from the fitted path by more than their scatter explains (p = " +
                         figure(result.lackOfFit.overall->pValue, 2) + "), so the life and its bounds may be far out." +
                         (cure.patch.empty() ? " Look at the plot; leaving out the first readings may help." : ""),
                     cure});
  }
  if (result.levelsOff) {
    first.push_back(
        {"levels-off",
         "The readings seem to level off before the threshold, and may never reach it. This life takes them "
         "to go on, so it may be far too short."});
  }
  result.warnings.insert(result.warnings.begin(), first.begin(), first.end());
}

void warnAboutPaths(ServiceLife& result) {
  double best = infinity;
  for (const PathTrial& trial : result.trials) best = std::min(best, trial.comparable ? trial.fit->aic() : infinity);
  double shortest = infinity;
  double longest = 0;
  for (const PathTrial& trial : result.trials) {
    // Within 4 of the best AIC, a model has real support (Burnham and Anderson).
    if (!trial.comparable || trial.fit->aic() > best + 4 || !std::isfinite(trial.medianLife.estimate)) continue;
    shortest = std::min(shortest, trial.medianLife.estimate);
    longest = std::max(longest, trial.medianLife.estimate);
  }
  if (longest > 1.5 * shortest) {
    result.warnings.push_back(
        {"paths-disagree", "Paths that fit about equally well give median lives from " + roughly(shortest) + " to " +
                               roughly(longest) +
                               ". The readings cannot choose between them, and the bounds do not allow for that."});
  }
  if (result.chosen->aic() > best + decisiveAic) {
    result.warnings.push_back(
        {"better-path",
         "Another path fits much better: its AIC is lower by " + figure(result.chosen->aic() - best, 3) +
             ". See the comparison of paths.",
         setField(result.mixed == nullptr ? "Use the best path" : "Estimate the path", "path", "best")});
  }
}

void warnAboutReadings(const AgeingTest& test, ServiceLife& result) {
  const PathFit& fit = *result.chosen;
  if (fit.rowsUsed < test.readings.size()) {
    result.warnings.push_back(
        {"rows-left-out", whole(test.readings.size() - fit.rowsUsed) + " of " + whole(test.readings.size()) +
                              " aged readings were left out because they show no loss yet, or a total one. Leaving "
                              "them out biases the fit; the direct method uses every reading."});
  }
  warnOfShortReach(result);
  warnOfLoneKnee(result);
  if (result.mixed != nullptr && !test.fittedStresses.empty()) {
    const std::vector<double> moves = result.mixed->solution.movements();
    const bool useMoves = result.use.tested && moves[result.use.level] >= clearMovement;
    if (!useMoves && std::count_if(moves.begin(), moves.end(), [](double move) { return move >= clearMovement; }) <=
                         std::ssize(test.fittedStresses)) {
      result.warnings.push_back(
          {"few-levels-degrade",
           "Too few levels have clearly degraded to fix the effect of stress, so life in use may be "
           "far longer than these bounds. Age the lower levels for longer, or give the slope or a range for it."});
    }
  }
  if (test.repeated() && result.method == AgeingMethod::direct) {
    result.warnings.push_back({"repeated-readings",
                               "The direct method treats readings of one unit as independent, so its bounds are too "
                               "narrow here. The mixed method allows for them.",
                               useMixed()});
  }
  if (test.repeated() && fit.unitSigma && fit.unitSigma->lower == 0) {
    result.warnings.push_back({"no-unit-scatter",
                               "Scatter between units cannot be told from zero beside the measurement error, so the "
                               "percentiles of life may lie too close together."});
  }
  if (result.curvature && result.curvature->pValue < 0.05) {
    result.warnings.push_back({"curved-relation", "The rates do not lie on a straight line against " +
                                                      nameOfStress(test.stresses, 0) +
                                                      " (p = " + figure(result.curvature->pValue, 2) +
                                                      "). The mechanism may change with stress, or the path may be "
                                                      "wrong; either would mislead the extrapolation."});
  }
}

// Each is a likelihood-ratio test within the mixed model, at about the 2% level.
std::vector<std::string> contradictions(const AgeingTest& test, const ServiceLifeOptions& options,
                                        const ServiceLife& result) {
  const MixedFit full(test, formOf(test, nullptr));
  const auto matters = [&](const MixedForm& without, double critical) {
    const MixedSolution less(test, without, &full.solution);
    return less.converged && 2 * (full.logLikelihood - less.logLikelihood) > critical;
  };
  std::vector<std::string> found;
  MixedForm form = full.solution.model.form;
  form.batches = false;
  if (full.batchSigma && matters(form, 4)) found.emplace_back("readings taken together differ as a batch");
  form = full.solution.model.form;
  form.rates = false;
  if (result.method == AgeingMethod::direct && !options.pathOptions.lognormalError && !test.repeated() &&
      matters(form, 4))
    found.emplace_back("the scatter grows with the loss");
  if (result.method == AgeingMethod::logLoss) {
    // This counts the readings whose variance is mostly a floor of noise, which a logarithm magnifies in small losses.
    const auto noisy = std::count_if(test.readings.begin(), test.readings.end(), [&](const Reading& reading) {
      const double v = full.exponent.estimate * (reading.t - MixedModel::mu(full.solution.at, reading.x));
      return full.solution.variances[noiseComponent] >
             2 * full.solution.variances[ownComponent] *
                 std::pow(full.solution.model.shape(full.solution.at).at(v).slope, 2);
    });
    if (4 * static_cast<std::size_t>(noisy) > test.readings.size() && full.errorSigma.lower > 0)
      found.emplace_back("their noise does not shrink with the loss");
  }
  if (matters(formOf(test, result.path, options.pathOptions), 8))
    found.push_back("they do not follow the " + std::string(result.path->name) + " path");
  return found;
}

void warnOfContradictions(const AgeingTest& test, const ServiceLifeOptions& options, ServiceLife& result) {
  try {
    std::string reasons;
    for (const std::string& reason : contradictions(test, options, result))
      reasons += (reasons.empty() ? "" : "; ") + reason;
    if (reasons.empty()) return;
    result.warnings.push_back(
        {"method-contradicted",
         "The readings contradict what this method assumes: " + reasons + ". Its bounds are likely to be too narrow.",
         useMixed()});
  } catch (const Refusal&) {
    return;  // There are too few readings to contradict anything.
  }
}

}  // namespace

void warnIfAveraged(const AgeingTest& test, const std::vector<double>& quantiles, Warnings& warnings) {
  if (test.units > 0 || test.baseline.size() > test.levels.size() ||
      std::all_of(quantiles.begin(), quantiles.end(), [](double p) { return p == 0.5; }))
    return;
  std::vector<bool> read(test.cells);
  for (const Reading& reading : test.readings) {
    if (read[reading.cell]) return;
    read[reading.cell] = true;
  }
  warnings.push_back({"single-readings",
                      "There is one reading at each level and time, and each is taken as a separate unit. If they are "
                      "averages, or one unit read again, they hide how units differ: early failures will come sooner "
                      "than stated. Then give each unit's readings, or use only the median.",
                      {"Give only the median life", R"({"quantiles":[0.5]})"}});
}

void warnAboutAgeing(const AgeingTest& test, const ServiceLifeOptions& options, ServiceLife& result) {
  warnOfMisfit(test, options, result);
  for (std::size_t j = 0; j < test.stresses.size(); ++j)
    warnAboutStress(test.stresses, j, result.chosen->slopes[j], test.tested(j), result.warnings);
  warnAboutReadings(test, result);
  if (result.mixed == nullptr || (options.path != nullptr && result.chosen != result.reaction.fit.get() &&
                                  result.chosen != result.spline.fit.get()))
    warnAboutPaths(result);
  if (result.mixed == nullptr) warnOfContradictions(test, options, result);
  if (test.batchesGiven && (result.mixed == nullptr || test.repeated()))
    result.warnings.push_back(
        {"batches-ignored",
         "The batches are not used: only the mixed method allows for them, and only where each unit is read once."});
}

}  // namespace hasten
