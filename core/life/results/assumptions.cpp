#include "life/results/assumptions.h"

#include <algorithm>
#include <cmath>

#include "life/fit/either_law.h"
#include "model/stress_warnings.h"

namespace hasten {
namespace {

// Returns the relation that might stand for this stress's, or null. A temperature has no natural zero for a power law.
const Relation* rivalOf(const Stress& stress) {
  const std::string_view name = stress.relation->name;
  const bool degrees = stress.unit == "C" || stress.unit == "F" || stress.unit.find("°") != std::string::npos;
  const std::string_view rival = name == "inverse-power"        ? "linear"
                                 : name == "linear" && !degrees ? "inverse-power"
                                                                : "";
  const auto found =
      std::find_if(relations().begin(), relations().end(), [&](const Relation& each) { return each.name == rival; });
  return found == relations().end() ? nullptr : &*found;
}

std::string lawOf(const Relation& relation) { return relation.name == "linear" ? "exponential relation" : "power law"; }

void warnOfRelation(const OtherRelation& other, const std::vector<Stress>& stresses, const Estimate& life,
                    Warnings& warnings) {
  const Stress& stress = stresses[other.stress];
  const Fix fix = setStressField("Use the " + lawOf(*other.relation), other.stress, "relation",
                                 '"' + std::string(other.relation->name) + '"');
  const double estimate = other.life.estimate;
  if (std::isinf(estimate + life.estimate)) return;
  const std::string gives = "gives a life " + figure(std::max(estimate / life.estimate, life.estimate / estimate), 2) +
                            " times " + (estimate < life.estimate ? "shorter" : "longer");
  const std::string lead = "For " + nameOfStress(stresses, other.stress) + ", the " + lawOf(*other.relation);
  if (other.deviance < -decisiveDeviance) {
    warnings.push_back({"better-relation",
                        lead + " fits clearly better than the " + lawOf(*stress.relation) + ", and " + gives + ".",
                        fix});
  } else if (other.deviance <= decisiveDeviance && (estimate < life.lower || estimate > life.upper)) {
    warnings.push_back({"rests-on-relation",
                        lead + " " + gives + ", outside these bounds, and the data cannot tell it from the " +
                            lawOf(*stress.relation) +
                            ". Choose between them by the physics of the failure, or test nearer to the use level.",
                        fix});
  }
}

// Returns the part of a quantity's standard error that would be left if every slope were known.
double leftWithKnownSlopes(const LifeEstimate& best, const Theta& gradient) {
  Matrix<anySize> covariance = best.covariance;
  const ThetaLayout& layout = best.layout;
  for (int block = 0; block < layout.blocks; ++block) {
    for (int slope = layout.intercept(block) + 1; slope < layout.tau(block); ++slope) {
      // Knowing a linear function of normal variables takes this much from their covariance.
      Theta known = Theta::Unit(gradient.size(), slope);
      known[layout.tau(block)] = -best.theta[slope] / best.theta[layout.tau(block)];
      const Theta along = covariance.lazyProduct(known);
      for (Eigen::Index i = 0; i < along.size(); ++i) covariance.col(i) -= along * (along[i] / along.dot(known));
    }
  }
  return std::sqrt(std::max(gradient.dot(covariance.lazyProduct(gradient)), 0.0)) / best.standardError(gradient);
}

}  // namespace

std::vector<OtherRelation> tryOtherRelations(const LifeData& data, const LifeFit& fit, const UseProfile& use, double p,
                                             const Estimate& life, Warnings& warnings) {
  std::vector<OtherRelation> found;
  for (std::size_t i = 0; i < data.model.stresses.size(); ++i) {
    const Stress& stress = data.model.stresses[i];
    const Relation* const rival = rivalOf(stress);
    const std::optional<std::size_t> term = data.model.termOf(i);
    // A limit, or a slope that was assumed, belongs to its own relation.
    if (rival == nullptr || !term || data.model.terms[*term].known || data.model.terms[*term].range ||
        data.model.extensionOf(Extension::Kind::limit, i))
      continue;
    const auto defined = [&](const UsePart& part) { return part.levels[i] > 0; };
    if (!(data.tested(i).lower > 0 && stress.use > 0 && std::all_of(use.begin(), use.end(), defined))) continue;
    LifeData changed = data;
    changed.model.stresses[i].relation = rival;
    IntervalOptions interval = fit.interval();
    interval.calibration = nullptr;
    interval.partial = false;
    try {
      const PreparedLives lives(changed);
      const LifeFit other(fit.distribution(), lives, interval);
      found.push_back(
          {i, rival, 2 * (fit.logLikelihood() - other.logLikelihood()), other.quantile(changed.model.under(use), p)});
    } catch (const Refusal&) {
      continue;
    }
    warnOfRelation(found.back(), data.model.stresses, life, warnings);
  }
  return found;
}

void warnAboutRanges(const LifeData& data, const LifeFit& fit, Warnings& warnings) {
  constexpr double noticeableDeviance = 0.01;
  for (std::size_t i = 0; i < data.model.terms.size(); ++i) {
    const ModelTerm& term = data.model.terms[i];
    if (!term.range) continue;
    LifeData freed = data;
    freed.model.terms[i].range.reset();
    const PreparedLives lives(freed);
    try {
      const LifeFit free(fit.distribution(), lives, {.confidence = fit.interval().confidence, .partial = true});
      const double deviance = 2 * (free.logLikelihood() - fit.logLikelihood());
      const double own = free.withWaldBounds().coefficient(i).estimate;
      const bool clear = deviance > std::pow(normalCritical(fit.interval().confidence), 2);
      const double held = fit.withWaldBounds().coefficient(i).estimate;
      const Stress& stress = data.model.stresses[term.stress];
      const std::string slope = stress.relation->thermal
                                    ? "the activation energy"
                                    : "the slope for " + nameOfStress(data.model.stresses, term.stress);
      if (!clear && std::isnan(own) && (held == term.range->lower || held == term.range->upper)) {
        warnings.push_back({"slope-at-range-end", "The data hardly bear on " + slope +
                                                      ", but lean towards one end of its range, which the estimate "
                                                      "takes. Rely on the bounds, which allow for the whole range."});
      }
      if (!clear && (std::isnan(own) || deviance < noticeableDeviance)) continue;
      const char* const unit = stress.relation->thermal ? " eV" : "";
      warnings.push_back(
          {clear ? "slope-outside-range" : "slope-at-range-end",
           "The data alone put " + slope + (std::isnan(own) ? "" : " at " + figure(own, 3) + unit + ",") +
               " outside the range of " + figure(term.range->lower) + " to " + figure(term.range->upper) + unit +
               (clear ? ", by more than chance would explain. The answer keeps to the range, so check that it suits "
                        "this failure mode."
                      : ". Chance could explain that, so the answer takes the nearer end."),
           free.limiting() ? Fix{} : setStressField("Estimate it from the data", term.stress, "slopeRange", "null")});
    } catch (const Refusal&) {
      continue;
    }
  }
}

void warnIfTooWide(const FitView& fit, const Quantity& logLife, const Estimate& life, Warnings& warnings) {
  constexpr double usefulRatio = 10;
  const double ratio = life.oneSided ? std::pow(life.estimate / life.lower, 2) : life.upper / life.lower;
  if (!(ratio > widestUsable) || std::isinf(ratio) || fit.likelihood.restraint() == Restraint::tempered) return;
  const auto times = [&](double width) { return roughly(std::round(life.oneSided ? std::sqrt(width) : width)); };
  const double left = leftWithKnownSlopes(fit.best, logLife.at(fit.best.theta).gradient);
  std::string advice;
  if (fit.likelihood.restraint() == Restraint::ranges) {
    advice =
        "A narrower range for the slope would narrow it, and so would more failures, above all at the levels nearest "
        "to use.";
  } else if (left < 0.5) {
    advice = "Most of that comes from the slope: were it known, the factor would be about " +
             times(std::pow(ratio, left)) + ". More failures at the levels nearest to use" +
             (fit.lives.sample.constantStress() ? "" : ", as longer steps or a slower ramp would give,") +
             " would narrow it most, and so would a range for the slope.";
  } else {
    // The log of the ratio falls as the root of the failures.
    const double more = std::pow(std::log(ratio) / std::log(usefulRatio), 2);
    advice = "It would take about " + figure(more, 2) + " times as many failures to bring that to " +
             times(usefulRatio) + ". Test more units or for longer, or ask for a percentile nearer the median.";
  }
  warnings.push_back(
      {"too-wide",
       (life.oneSided ? "The bound is too far from the estimate to be of much use: they differ by a factor of "
                      : "The interval is too wide to be of much use: its bounds differ by a factor of ") +
           times(ratio) + ". " + advice});
}

}  // namespace hasten
