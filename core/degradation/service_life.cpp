#include "degradation/service_life.h"

#include <algorithm>
#include <cmath>

#include "degradation/readings/trend.h"
#include "degradation/results/ageing_warnings.h"
#include "degradation/results/predictions.h"

namespace hasten {
namespace {

void chooseMethod(const AgeingTest& test, ServiceLife& result) {
  const auto noLoss =
      static_cast<std::size_t>(std::count_if(test.readings.begin(), test.readings.end(), [&](const Reading& reading) {
        return test.fraction(reading.value, test.initial) <= 0;
      }));
  result.method = AgeingMethod::direct;
  if (test.hasStart() && !test.initialKnown) {
    result.methodReason = "There are no readings at time 0, and the direct method can estimate the initial value.";
  } else if (noLoss > 0 && !test.repeated()) {
    result.methodReason =
        whole(noLoss) + " of the aged readings show no loss yet, which only the direct method can use.";
  } else {
    result.method = AgeingMethod::logLoss;
    result.methodReason =
        test.repeated()
            ? "Units were read more than once, and the log-loss method can tell their scatter from measurement error."
            : "Every aged reading shows a loss, so the log-loss method uses them all.";
  }
}

const PathTrial& choosePath(std::vector<PathTrial>& trials, const NamedPath* wanted) {
  std::size_t mostRows = 0;
  for (const PathTrial& trial : trials) mostRows = std::max(mostRows, trial.fit ? trial.fit->rowsUsed : 0);
  for (PathTrial& trial : trials) trial.comparable = trial.fit && trial.fit->rowsUsed == mostRows;
  const auto score = [&](const PathTrial& trial) {
    if (wanted != nullptr) return trial.path == wanted ? 0.0 : 1.0;
    return trial.comparable && trial.path->kinetic() ? trial.fit->aic() : infinity;
  };
  // Paths that differ only by rounding, as linear and power do with a free exponent, keep their order.
  return *std::min_element(trials.begin(), trials.end(),
                           [&](const PathTrial& a, const PathTrial& b) { return score(a) < score(b) - 1e-7; });
}

void tryPath(const AgeingTest& test, const NamedPath& path, const ServiceLifeOptions& options, ServiceLife& result) {
  PathTrial& trial = result.trials.emplace_back();
  trial.path = &path;
  try {
    if (result.method == AgeingMethod::mixed) {
      trial.fit = std::make_unique<MixedFit>(test, formOf(test, &path, options.pathOptions), result.estimated.get());
    } else {
      trial.fit =
          result.method == AgeingMethod::direct ? fitDirect(test, path, options.pathOptions) : fitLogLoss(test, path);
    }
    trial.medianLife = exponentiated(trial.fit->logLife(placeOf(*trial.fit, options.use), 0.5));
  } catch (const Refusal& refusal) {
    trial.problem = refusal;
  }
}

void tryPaths(const AgeingTest& test, const ServiceLifeOptions& options, ServiceLife& result) {
  for (const NamedPath& path : namedPaths()) {
    if ((path.kinetic() || result.method == AgeingMethod::mixed) && (!path.needsInitial() || test.exhaustible()))
      tryPath(test, path, options, result);
  }
}

// The path is left to the readings, unless one that levels off fits far better.
void fitMixed(const AgeingTest& test, const ServiceLifeOptions& options, ServiceLife& result) {
  std::optional<Refusal> problem;
  try {
    result.estimated = std::make_unique<MixedFit>(test, formOf(test, nullptr, options.pathOptions));
  } catch (const Refusal& refusal) {
    problem = refusal;
  }
  tryPaths(test, options, result);
  const NamedPath* const nearest = choosePath(result.trials, nullptr).path;
  const PathTrial& named = choosePath(result.trials, options.path == nullptr ? &pathNamed("saturating") : options.path);
  const bool levelsOff = named.fit && result.estimated && named.fit->aic() < result.estimated->aic() - decisiveAic;
  const bool isNamed = options.path != nullptr || (levelsOff && std::isfinite(named.medianLife.estimate));
  if (isNamed) problem = named.problem;
  if (problem) {
    // Readings that do not change are the likeliest cause, and the plainest to explain.
    requireTrend(test, result.warnings);
    throw Refusal(*problem);
  }
  result.chosen = result.mixed = isNamed ? static_cast<const MixedFit*>(named.fit.get()) : result.estimated.get();
  result.path = isNamed ? named.path : nearest;
  result.methodReason = "The mixed method allows for scatter between units, batches and readings" +
                        std::string(options.path == nullptr ? ", and for doubt about the path." : ".");
  const double chance = result.mixed->chanceOfNoChange();
  if (chance > 0.05) refuseFlatReadings(test);
  if (chance > 0.001) result.warnings.push_back(weakTrend());
  if (levelsOff && !isNamed) {
    result.warnings.push_back({"levels-off",
                               "The readings seem to level off before the threshold, and may never reach it. This life "
                               "takes them to go on, so it may be far too short."});
  }
}

void fitNamed(const AgeingTest& test, const ServiceLifeOptions& options, ServiceLife& result) {
  if (options.path != nullptr && !options.path->kinetic())
    invalidInput("path", "Only the mixed method fits a path that levels off.");
  requireTrend(test, result.warnings);
  if (result.method == AgeingMethod::uncorrected) chooseMethod(test, result);
  tryPaths(test, options, result);
  const PathTrial& chosen = choosePath(result.trials, options.path);
  if (chosen.problem) throw Refusal(*chosen.problem);
  result.chosen = chosen.fit.get();
  result.path = chosen.path;
}

}  // namespace

MixedForm formOf(const AgeingTest& test, const NamedPath* path, const PathOptions& options) {
  MixedForm form{path == nullptr ? PathShape::Family::proportional : path->family, {}, options.exponentFor(path)};
  // Where the property can run out, every kinetic path is a reaction, and so stops at total loss.
  if ((path == nullptr || path->kinetic()) && test.exhaustible()) {
    form.family = PathShape::Family::reaction;
    if (path != nullptr) form.order = path->order;
  }
  return form;
}

ServiceLife predictServiceLife(const AgeingTest& test, const ServiceLifeOptions& given) {
  ServiceLifeOptions options = given;
  if (options.use.empty()) options.use = {{1, test.useLevels()}};
  if (options.path != nullptr && options.path->needsInitial() && !test.exhaustible()) {
    invalidInput("path", "The " + std::string(options.path->name) +
                             " path is for a share lost of an initial value, which these readings do not show. " +
                             (test.hasStart() ? "Use" : "Give the initial value, or use") +
                             " the linear or power path.");
  }
  ServiceLife result;
  result.method = options.method;
  (options.method == AgeingMethod::mixed ? fitMixed : fitNamed)(test, options, result);
  result.use = placeOf(*result.chosen, options.use);
  if (std::isnan(result.chosen->logLife(result.use, 0.5).estimate)) {
    const bool levels = result.mixed != nullptr && result.mixed->limit;
    notEstimable("The fitted path never crosses this threshold. Choose a threshold between the initial value and " +
                     (levels ? figure(result.mixed->limit->estimate, 3) + ", where it levels off." : "total loss."),
                 "threshold");
  }
  result.curvature = result.chosen->curvature();
  warnAboutAgeing(test, options, result);
  return result;
}

}  // namespace hasten
