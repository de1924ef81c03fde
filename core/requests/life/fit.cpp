// Answers the `life-fit` request. The figures come from LifeFit, and are only named here.
#include <algorithm>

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
                       {"curvature", checks.curvature}});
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

Json describeLifeFit(const Input& request, const LifeData& data, const LifeFit& fit, Warnings& warnings,
                     bool ofOneMode) {
  const UseProfile profile = readUse(request, data.model.stresses);
  const Usage use = data.model.under(profile);
  const double lead = leadQuantile(request);
  const std::unique_ptr<Quantity> leadLife = fit.logQuantile(use, lead);
  const Task task("data", adviceOnBounds);
  const Estimate intercept = fit.intercept();
  task.reached(1, countBounds(request, fit.lives()));
  const LifeBounds bounds(request, data, fit.view(), *leadLife, ofOneMode);
  const auto of = [&](std::string_view field) { return fit.with(bounds.of(field)); };
  const bool checked = request["checks"].flag(false) && !fit.boundOnly();

  std::vector<std::optional<Estimate>> slopes;
  std::vector<double> highestStress;
  for (std::size_t i = 0; i < data.model.stresses.size(); ++i) {
    const std::optional<std::size_t> term = data.model.termOf(i);
    slopes.push_back(term ? std::optional(of("slopes").coefficient(*term)) : std::nullopt);
    highestStress.push_back(term ? data.tested(i).upper : none);
  }
  warnAboutFit(data, fit, warnings);
  const std::optional<Estimate> mean = of("meanLife").meanLife(use);
  if (!mean)
    warnings.push_back(
        {"no-mean",
         "With sigma of 1 or more, this distribution has no finite mean life. Its percentiles are unaffected."});

  const Estimate sigma = of("sigma").sigma();
  Json result = Json::object({
      {"intercept", intercept},
      {"slopes", slopes},
      {"terms", describeTerms(of("slopes"))},
      {"sigma", sigma},
      {"quantiles",
       listOf(readQuantiles(request), [&](double p) { return quantileJson(p, of("quantiles").quantile(use, p)); })},
      {"meanLife", mean},
      {"logLikelihood", fit.logLikelihood()},
      {"units", fit.lives().sample.units()},
      {"failures", fit.lives().sample.failures()},
      {"longestTime", *std::max_element(data.time.begin(), data.time.end())},
      {"highestStress", highestStress},
      {"levels", describeTested(fit, bounds, use, checked)},
  });
  if (fit.distribution().name == "weibull") result.set("shape", reciprocalOf(sigma));
  if (request["reliability"])
    result.set("reliability", reliabilities(request, data.model, [&](const Usage& at, double time) {
                 return of("reliability").reliability(at, time);
               }));
  bounds.describe(result, warnings);
  if (checked) result.set("checks", describeChecks(checkModel(data, fit, use, lead, warnings), lead));
  if (request["curves"].flag(false))
    result.set("curves", lifeCurves(drawLife(data, of("quantiles"), profile, lead), fit));
  return result;
}

Json runLifeFit(const Input& request, Warnings& warnings) {
  request.allow({"tool",        "distribution", "stresses",    "quantiles",    "interval",   "confidence",
                 "degradation", "data",         "reliability", "checks",       "curves",     "sides",
                 "seed",        "calibrate",    "stopping",    "coverage",     "useProfile", "interaction",
                 "sigma",       "shape",        "byMode",      "withoutModes", "profiles"});
  const Distribution distribution = readDistribution(request);
  const IntervalOptions interval = readInterval(request);
  const std::vector<Stress> stresses = readStresses(request, 0, 8, StressFields::lifeModel);
  readQuantiles(request);
  const LifeData data = readLifeData(request, stresses);
  const PreparedLives lives(data);
  const Task task("data", adviceOnBounds);
  if (request["byMode"].flag(false)) return describeModes(request, data, lives, warnings);
  request["withoutModes"].forbid("it applies only to a fit by mode");
  return describeLifeFit(request, data, LifeFit(distribution, lives, interval), warnings);
}

const Tool lifeFitTool("life-fit", runLifeFit);

}  // namespace hasten
