#include "degradation/service_life.h"

#include <algorithm>
#include <cmath>

#include "degradation/readings/trend.h"
#include "degradation/results/ageing_warnings.h"
#include "degradation/results/predictions.h"
#include "numerics/lists.h"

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

Estimate medianInUse(const PathFit& fit, const ServiceLifeOptions& options) {
  return exponentiated(fit.logLife(placeOf(fit, options.use), 0.5));
}

// By the mixed method, each path settles as the reaction does, so that their AICs compare their shapes alone.
void tryPath(const AgeingTest& test, const NamedPath& path, const ServiceLifeOptions& options, ServiceLife& result) {
  PathTrial& trial = result.trials.emplace_back();
  trial.path = &path;
  try {
    if (result.method == AgeingMethod::mixed) {
      const MixedFit* const near = result.reaction.fit.get();
      MixedForm form = formOf(test, &path, options.pathOptions);
      form.settling = near != nullptr           ? near->solution.model.form.settling
                      : options.settles == true ? Settles::alike
                                                : Settles::no;
      trial.fit = std::make_unique<MixedFit>(test, form, MixedFit::Start{near, true, &path != options.path});
    } else {
      trial.fit =
          result.method == AgeingMethod::direct ? fitDirect(test, path, options.pathOptions) : fitLogLoss(test, path);
    }
    trial.medianLife = medianInUse(*trial.fit, options);
  } catch (const Refusal& refusal) {
    trial.problem = refusal;
  }
}

void tryPaths(const AgeingTest& test, const ServiceLifeOptions& options, ServiceLife& result) {
  for (const NamedPath& path : kineticPaths()) {
    if (options.answerOnly && &path != options.path &&
        (options.path != nullptr || result.method == AgeingMethod::mixed))
      continue;
    if (!path.needsInitial() || test.exhaustible()) tryPath(test, path, options, result);
  }
  const bool passedOver = options.answerOnly && options.path != nullptr && options.path->kinetic();
  if (result.method == AgeingMethod::mixed && !passedOver) tryPath(test, pathNamed("saturating"), options, result);
}

void adopt(const PathFit& fit, const NamedPath& path, ServiceLife& result) {
  result.chosen = &fit;
  result.path = &path;
  if (result.method == AgeingMethod::mixed) result.mixed = static_cast<const MixedFit*>(&fit);
  result.levelLives = mapped(fit.test.levels, [&](const std::vector<double>& level) {
    return std::exp(fit.logMedianLife(fit.test.place(level)));
  });
}

// A reaction goes by a kinetic path's name only if that path, asked for by name, would tell the same story.
const NamedPath& nameOfReaction(const ServiceLifeOptions& options, ServiceLife& result) {
  constexpr double aboutTheSame = 0.1;
  const MixedFit& fit = *result.reaction.fit;
  const double life = fit.logMedianLife(placeOf(fit, options.use));
  const PathTrial& nearest = choosePath(result.trials, nullptr);
  const bool sameExponent = nearest.path->freeExponent || options.pathOptions.exponent ||
                            options.pathOptions.freeExponent ||
                            std::abs(std::log(fit.exponent.estimate)) < aboutTheSame;
  if (nearest.fit && sameExponent && std::abs(std::log(nearest.medianLife.estimate) - life) < aboutTheSame)
    return *nearest.path;
  return pathNamed(fit.test.exhaustible() ? "reaction" : "power");
}

// A saturating path can also win by letting each unit have a scale of its own, so it must really bend over as well.
bool levelsOff(const PathTrial& saturating, const ServiceLife& result) {
  constexpr double clearBend = 0.2;
  return saturating.fit && result.reaction.fit &&
         saturating.fit->aic()<result.reaction.fit->aic() -
                               decisiveAic&& static_cast<const MixedFit&>(*saturating.fit).solution.at[shapeTerm]>
             clearBend;
}

void fitSpline(const AgeingTest& test, const ServiceLifeOptions& options, ServiceLife& result) {
  result.spline = fitWithSettling(test, formOf(test, &pathNamed("free")), options.settles, result.reaction.fit.get());
}

// A path can hide much of its misfit in the scatter. A spline shows that, if it gains this much log-likelihood, which
// cuts the unexplained variance by two fifths.
constexpr double gainPerReading = 0.25;

// Adopts the spline if the readings call for one, and its AIC is below `toBeat`.
bool trySpline(const AgeingTest& test, const ServiceLifeOptions& options, double toBeat, ServiceLife& result) {
  const bool within =
      std::any_of(result.seen.begin(), result.seen.end(), [](const Seen& level) { return !std::isnan(level.time); });
  const bool calledFor = result.mixed == nullptr || result.contradictedLevel() >= 0 ||
                         callsForSpline(*result.mixed, result.lackOfFit, within);
  if (options.pathOptions.exponent || !(calledFor || result.lackOfFit.doubtful())) return false;
  if (!calledFor) toBeat -= 2 * gainPerReading * static_cast<double>(test.readings.size());
  fitSpline(test, options, result);
  const MixedFit* const spline = result.spline.fit.get();
  if (spline == nullptr || !std::isfinite(spline->logMedianLife(placeOf(*spline, options.use))) ||
      spline->aic() > toBeat)
    return false;
  adopt(*spline, pathNamed("free"), result);
  result.lackOfFit = result.spline.lackOfFit;
  return true;
}

// The path is a reaction, unless one that levels off fits far better, or the readings call for a spline.
void followReadings(const AgeingTest& test, const ServiceLifeOptions& options, ServiceLife& result) {
  const PathTrial& saturating = choosePath(result.trials, &pathNamed("saturating"));
  const bool bendsOver = levelsOff(saturating, result);
  result.levelsOff = bendsOver && !std::isfinite(saturating.medianLife.estimate);
  if (bendsOver && !result.levelsOff) {
    adopt(*saturating.fit, *saturating.path, result);
    result.lackOfFit = testPath(result.mixed->solution);
  } else if (result.reaction.fit) {
    adopt(*result.reaction.fit, nameOfReaction(options, result), result);
    result.lackOfFit = result.reaction.lackOfFit;
  }
  const bool crosses = std::any_of(result.seen.begin(), result.seen.end(), [](const Seen& at) { return at.crossed; });
  const double toBeat = result.levelsOff && !crosses ? saturating.fit->aic() - decisiveAic
                        : result.chosen != nullptr   ? result.chosen->aic()
                                                     : infinity;
  if (trySpline(test, options, toBeat, result) || crosses) result.levelsOff = false;
}

// This tells whether a named path that fails its test at all does so by enough to matter.
void weighMisfit(const AgeingTest& test, const MixedSolution& named, LackOfFit& lackOfFit) {
  if (!lackOfFit.doubtful() || lackOfFit.material) return;
  const MixedSolution spline(test, formOf(test, &pathNamed("free")), &named, false);
  lackOfFit.material = spline.converged && spline.logLikelihood - spline.parameters() >
                                               named.logLikelihood - named.parameters() +
                                                   gainPerReading * static_cast<double>(test.readings.size());
}

void fitMixed(const AgeingTest& test, const ServiceLifeOptions& options, ServiceLife& result) {
  result.reaction = fitWithSettling(test, formOf(test, nullptr, options.pathOptions), options.settles);
  tryPaths(test, options, result);
  std::optional<Refusal> problem = result.reaction.problem;
  if (options.path == nullptr) {
    followReadings(test, options, result);
  } else if (options.path->kinetic() || options.path->family == PathShape::Family::saturating) {
    const PathTrial& named = choosePath(result.trials, options.path);
    problem = named.problem;
    if (named.fit) adopt(*named.fit, *named.path, result);
    if (named.fit && !options.answerOnly) {
      result.lackOfFit = testPath(result.mixed->solution);
      weighMisfit(test, result.mixed->solution, result.lackOfFit);
    }
  } else {
    choosePath(result.trials, nullptr);
    const bool free = options.path->family == PathShape::Family::spline;
    if (free) fitSpline(test, options, result);
    const TestedFit& own = free ? result.spline : result.reaction;
    problem = own.problem;
    if (own.fit) adopt(*own.fit, *options.path, result);
    result.lackOfFit = own.lackOfFit;
  }
  if (result.chosen == nullptr) {
    // Readings that do not change are the likeliest cause, and the plainest to explain.
    requireTrend(test, result.warnings);
    throw Refusal(*problem);
  }
  result.methodReason = "The mixed method allows for scatter between units, batches and readings" +
                        std::string(options.path == nullptr ? ", and for doubt about the path." : ".");
  const double chance = result.mixed->chanceOfNoChange();
  if (chance > 0.05) refuseFlatReadings(test);
  if (chance > 0.001) result.warnings.push_back(weakTrend());
}

void fitNamed(const AgeingTest& test, const ServiceLifeOptions& options, ServiceLife& result) {
  if (options.path != nullptr && !options.path->kinetic())
    invalidInput("path", "Only the mixed method fits the " + std::string(options.path->name) + " path.");
  requireTrend(test, result.warnings);
  if (result.method == AgeingMethod::uncorrected) chooseMethod(test, result);
  tryPaths(test, options, result);
  const PathTrial& chosen = choosePath(result.trials, options.path);
  if (chosen.problem) throw Refusal(*chosen.problem);
  adopt(*chosen.fit, *chosen.path, result);
  if (options.answerOnly) return;
  // The path is tested within the mixed model, whose account of the scatter makes the test sound.
  const MixedSolution mixed(test, formOf(test, chosen.path, options.pathOptions));
  if (!mixed.converged) return;
  result.lackOfFit = testPath(mixed);
  weighMisfit(test, mixed, result.lackOfFit);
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

int ServiceLife::contradictedLevel() const {
  int worst = -1;
  double furthest = 0;
  for (std::size_t i = 0; i < seen.size(); ++i) {
    const double life = std::isnan(levelLives[i]) ? infinity : levelLives[i];
    const double gap = std::max(life / seen[i].range.upper, seen[i].range.lower / life);
    if (!seen[i].contradicts(levelLives[i]) || gap <= furthest) continue;
    worst = static_cast<int>(i);
    furthest = gap;
  }
  return worst;
}

ServiceLife predictServiceLife(const AgeingTest& test, const ServiceLifeOptions& given) {
  ServiceLifeOptions options = given;
  if (options.use.empty()) options.use = {{1, test.useLevels()}};
  if (options.path != nullptr && options.path->needsInitial() && !test.exhaustible()) {
    invalidInput("path", "The " + std::string(options.path->name) +
                             " path is for a fraction lost of an initial value, which these readings do not show. " +
                             (test.hasStart() ? "Use" : "Give the initial value, or use") +
                             " the linear or power path.");
  }
  if (options.settles == true && !test.canSettle())
    invalidInput("settles", "A move after time 0 cannot be seen without the value at time 0. Give the initial value.");
  ServiceLife result;
  result.method = options.method;
  result.seen = crossingsSeen(test);
  (options.method == AgeingMethod::mixed ? fitMixed : fitNamed)(test, options, result);
  result.use = placeOf(*result.chosen, options.use);
  if (!std::isfinite(result.chosen->logMedianLife(result.use))) {
    if (result.mixed != nullptr && result.mixed->solution.model.isFree())
      notEstimable(
          "The last of the readings are not heading for the threshold, so a free path never reaches it. Age for "
          "longer, or name a path.",
          "path");
    const bool levels = result.mixed != nullptr && result.mixed->limit;
    notEstimable("The fitted path never crosses this threshold. Choose a threshold between the initial value and " +
                     (levels ? figure(result.mixed->limit->estimate, 3) + ", where it levels off." : "total loss."),
                 "threshold");
  }
  if (options.answerOnly) return result;
  result.curvature = result.chosen->curvature();
  warnAboutAgeing(test, options, result);
  return result;
}

}  // namespace hasten
