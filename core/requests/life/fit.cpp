// Answers the `life-fit` request. The figures come from LifeFit, and are only named here.
#include <algorithm>
#include <cmath>

#include "life/fit/either_law.h"
#include "life/results/assumptions.h"
#include "requests/life/life.h"
#include "requests/tools.h"

namespace hasten {
namespace {

Json describeOwn(const LifeFit& fit, std::size_t cell) {
  const std::optional<OwnFit> own = fitAlone(fit, cell);
  if (!own) return {};
  Json json = Json::object({{"scale", own->scale}, {"sigma", own->sigma}});
  return fit.distribution().name == "weibull" ? json.set("shape", reciprocalOf(own->sigma)) : json;
}

Json describeTested(const LifeFit& fit, const LifeBounds& bounds, const Usage& use, bool alone) {
  const PreparedLives& lives = fit.lives();
  return listOf(lives.lowestFirst(), [&](std::size_t i) {
    const Cell& cell = lives.sample.cells[i];
    Json level = Json::object({{"stress", describeLevels(fit.model(), lives.levels[i])},
                               {"units", cell.units},
                               {"failures", cell.failures},
                               {"accelerationFactor", fit.accelerationFactor(use, fit.model().at(lives.levels[i]))}});
    if (alone) level.set("own", describeOwn(fit, i));
    return bounds.stoppingOf(i) ? level.set("stopping", bounds.stoppingOf(i)) : level;
  });
}

// Describes the squares, products and labels. A label's `factor` is its life over that of the label in use.
Json describeTerms(const LifeFit& fit) {
  Json list = Json::list();
  for (std::size_t i = 0; i < fit.model().terms.size(); ++i) {
    const ModelTerm& term = fit.model().terms[i];
    if (term.kind == ModelTerm::Kind::linear) continue;
    const Estimate found = fit.coefficient(i);
    Json json = Json(found).set("stress", term.stress);
    if (term.kind == ModelTerm::Kind::label) {
      json.set("kind", "label")
          .set("name", fit.model().stresses[term.stress].labels[term.other])
          .set("factor", exponentiated(found));
    } else if (term.kind == ModelTerm::Kind::square) {
      json.set("kind", "square").set("name", "stress " + whole(term.stress + 1) + " squared");
    } else {
      json.set("kind", "product").set("name", "interaction");
    }
    list.push(json);
  }
  return list;
}

Json describeChecks(const ModelChecks& checks, double p) {
  const auto describe = [&](const RankedDistribution& one) {
    return Json::object({{"distribution", one.name},
                         {"logLikelihood", one.logLikelihood},
                         {"aic", one.aic},
                         {"life", quantileJson(p, one.life)}});
  };
  return Json::object({{"distributions", listOf(checks.distributions, describe)},
                       {"commonShape", checks.commonShape},
                       {"relation", checks.relation},
                       {"curvature", checks.curvature},
                       {"scatter", checks.extensions.scatter.test},
                       {"limit", checks.extensions.limit.test},
                       {"weakShare", checks.extensions.weakShare.test}});
}

Json describeRelations(const std::vector<OtherRelation>& others, double p) {
  return listOf(others, [&](const OtherRelation& other) {
    return Json::object({{"stress", other.stress},
                         {"relation", other.relation->name},
                         {"deviance", other.deviance},
                         {"toldApart", std::abs(other.deviance) > decisiveDeviance},
                         {"life", quantileJson(p, other.life)}});
  });
}

// The burn-in is at the highest level of each stress that was tested.
void describeExtensions(const LifeData& data, const LifeFit& fit, Json& result) {
  constexpr double mostOfWeak = 0.9;
  const LifeModel& model = fit.model();
  std::vector<std::optional<Estimate>> scatterSlopes;
  std::vector<double> harshest = model.useLevels();
  for (std::size_t i = 0; i < model.stresses.size(); ++i) {
    std::optional<Estimate>& slope = scatterSlopes.emplace_back();
    if (model.stresses[i].category()) continue;
    const std::optional<std::size_t> own = model.extensionOf(Extension::Kind::scatter, i);
    slope = own ? fit.extension(*own) : fixedAt(0);
    harshest[i] = data.tested(i).upper;
  }
  if (fit.has(Extension::Kind::scatter)) result.set("scatterSlopes", scatterSlopes);
  if (const std::optional<std::size_t> limit = model.extensionOf(Extension::Kind::limit))
    result.set("limit", Json(fit.extension(*limit)).set("stress", model.extensions[*limit].stress));
  if (const std::optional<std::size_t> share = model.extensionOf(Extension::Kind::weakShare)) {
    const LifeFit plain = fit.with({fit.interval().confidence, fit.interval().likelihood});
    result.set("weakShare", fit.extension(*share))
        .set("burnIn", Json::object({{"stress", describeLevels(model, harshest)},
                                     {"removes", mostOfWeak},
                                     {"time", plain.weakQuantile(model.at(harshest), mostOfWeak)}}));
  }
}

// This carries what a refusal would, so that a program can offer the same cures.
Json describeMissing(const LifeFit& fit, Warnings& warnings) {
  const Refusal why = fit.whyNoMaximum();
  warnings.push_back({"no-maximum", why.message, why.fix});
  Json missing = Json::object({{"message", why.message}}).offer(why.fix);
  return why.field.empty() ? missing : missing.set("field", why.field);
}

// The law that fits better comes first. Of two, one that cannot be fitted is left out.
std::vector<LifeFit> fitEach(const std::vector<Distribution>& distributions, const PreparedLives& lives,
                             const IntervalOptions& interval) {
  std::vector<LifeFit> fits;
  for (const Distribution& distribution : distributions) {
    try {
      fits.emplace_back(distribution, lives, interval);
    } catch (const Refusal&) {
      if (fits.empty() && &distribution == &distributions.back()) throw;
    }
  }
  if (!fitsBetter(fits.back().logLikelihood(), fits.front().logLikelihood())) return fits;
  return {fits.back(), fits.front()};
}

}  // namespace

Json describeLevels(const LifeModel& model, const std::vector<double>& levels) {
  Json list = Json::list();
  for (std::size_t i = 0; i < levels.size(); ++i)
    list.push(model.stresses[i].category() ? Json(model.stresses[i].describe(levels[i])) : Json(levels[i]));
  return list;
}

Json reliabilities(const Input& request, const LifeModel& model,
                   const std::function<Estimate(const Usage&, double)>& at) {
  return listOf(request["reliability"].items(0, 200), [&](const Input& item) {
    item.allow({"time", "stress"});
    const double time = item["time"].number(magnitude);
    const UseProfile use =
        item["stress"] ? UseProfile{{1, readLevels(item["stress"], model.stresses)}} : readUse(request, model.stresses);
    return Json(at(model.under(use), time))
        .set("time", time)
        .set("stress", use.size() == 1 ? describeLevels(model, use[0].levels) : Json());
  });
}

double leadQuantile(const Input& request) {
  const std::vector<double> quantiles = readQuantiles(request);
  return quantiles.empty() ? 0.1 : quantiles.front();
}

Json describeLifeFit(const Input& request, const LifeData& data, const std::vector<LifeFit>& laws, Warnings& warnings,
                     bool ofOneMode) {
  const LifeFit& fit = laws.front();
  const UseProfile profile = readUse(request, data.model.stresses);
  const Usage use = data.model.under(profile);
  const double lead = leadQuantile(request);
  const Task task("data", adviceOnBounds);
  const Estimate intercept = fit.intercept();
  task.reached(1, countBounds(request, fit.lives()));
  LifeBounds bounds(request, data, ofOneMode);
  for (const LifeFit& law : laws) bounds.add(law.view(), law.logQuantile(use, lead));
  const auto quantile = [&](double p) -> LifeBounds::Figure {
    return
        [&, p](std::size_t law, const IntervalOptions& interval) { return laws[law].with(interval).quantile(use, p); };
  };
  const LifeBounds::Figure leading = LifeBounds::remembered(quantile(lead));
  const Json missing = fit.limiting() ? describeMissing(fit, warnings) : Json();
  const auto of = [&](std::string_view field) { return fit.with(bounds.of(field)); };
  const bool checked = request["checks"].flag(false) && !fit.boundOnly();

  std::vector<std::optional<Estimate>> slopes;
  std::vector<double> highestStress;
  for (std::size_t i = 0; i < data.model.stresses.size(); ++i) {
    const std::optional<std::size_t> term = data.model.termOf(i);
    slopes.push_back(term ? std::optional(of("slopes").coefficient(*term)) : std::nullopt);
    highestStress.push_back(term ? data.tested(i).upper : none);
  }
  warnOfExtensions(fit, profile, readQuantiles(request), warnings);
  warnAboutFit(data, fit, warnings);
  warnAboutRanges(data, fit, warnings);
  std::optional<Estimate> mean = of("meanLife").meanLife(use);
  if (mean && bounds.included() > 1)
    mean = takingIn(*mean, laws[1].with(bounds.of("meanLife", 1)).meanLife(use).value_or(Estimate{}));
  if (!mean && !fit.limiting() && !fit.has(Extension::Kind::weakShare))
    warnings.push_back(
        {"no-mean",
         "With sigma of 1 or more, this distribution has no finite mean life. Its percentiles are unaffected."});

  const Estimate sigma = of("sigma").sigma(use);
  Json result = Json::object({
      {"intercept", intercept},
      {"slopes", slopes},
      {"terms", describeTerms(of("slopes"))},
      {"sigma", sigma},
      {"quantiles", listOf(readQuantiles(request),
                           [&](double p) {
                             return quantileJson(p, bounds.either("quantiles", p == lead ? leading : quantile(p)));
                           })},
      {"meanLife", mean},
      {"logLikelihood", fit.logLikelihood()},
      {"units", fit.lives().sample.units()},
      {"failures", fit.lives().sample.failures()},
      {"longestTime", *std::max_element(data.time.begin(), data.time.end())},
      {"highestStress", highestStress},
      {"levels", describeTested(fit, bounds, use, checked)},
  });
  if (fit.distribution().name == "weibull") result.set("shape", reciprocalOf(sigma));
  if (!data.model.extensions.empty()) describeExtensions(data, of("slopes"), result);
  if (request["reliability"])
    result.set("reliability", reliabilities(request, data.model, [&](const Usage& at, double time) {
                 return bounds.either("reliability", [&](std::size_t law, const IntervalOptions& interval) {
                   return laws[law].with(interval).reliability(at, time);
                 });
               }));
  if (request["forecast"] && !ofOneMode)
    result.set("forecast", describeForecast(request, data, bounds.outlooks(), {}, warnings));
  if (fit.limiting()) result.set("missing", missing);
  bounds.describe(leading, result, warnings);
  if (checked && !fit.limiting()) {
    Json checks = describeChecks(checkModel(data, fit, profile, lead, ofOneMode, warnings), lead);
    const Estimate life = bounds.either("quantiles", leading);
    result.set("checks",
               checks.set("otherRelations",
                          describeRelations(tryOtherRelations(data, fit, profile, lead, life, warnings), lead)));
  }
  if (!request["curves"].flag(false)) return result;
  std::vector<LifeFit> banded;
  for (std::size_t law = 0; law < bounds.included(); ++law)
    banded.push_back(laws[law].with(bounds.of("quantiles", law)));
  return result.set("curves", lifeCurves(drawLife(data, banded, profile, lead), fit));
}

Json runLifeFit(const Input& request, Warnings& warnings) {
  request.allow({"tool",         "distribution", "stresses",   "quantiles",   "interval", "confidence", "degradation",
                 "data",         "reliability",  "checks",     "curves",      "sides",    "seed",       "calibrate",
                 "stopping",     "coverage",     "useProfile", "interaction", "sigma",    "shape",      "byMode",
                 "withoutModes", "profiles",     "partial",    "forecast",    "weakShare"});
  const std::vector<Distribution> laws = readDistributions(request, warnings);
  const IntervalOptions interval = readInterval(request);
  const std::vector<Stress> stresses = readStresses(request, 0, 8, StressFields::lifeModel);
  readQuantiles(request);
  LifeData data = readLifeData(request, stresses);
  readExtensions(request, laws.front(), data);
  const PreparedLives lives(data);
  const Task task("data", adviceOnBounds);
  if (request["byMode"].flag(false)) return describeModes(request, data, lives, laws, warnings);
  request["withoutModes"].forbid("it applies only to a fit by mode");
  return describeLifeFit(request, data, fitEach(laws, lives, interval), warnings);
}

const Tool lifeFitTool("life-fit", runLifeFit);

}  // namespace hasten
