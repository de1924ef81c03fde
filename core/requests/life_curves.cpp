#include <algorithm>
#include <cmath>

#include "numerics/search.h"
#include "requests/life.h"

namespace hasten {
namespace {

// Past this many failures the two kinds of band differ by less than a line's width, and Wald's costs nothing.
constexpr double manyFailures = 5000;

Json levelsOnPaper(const LifeData& data, const LifeFit& fit) {
  const PreparedLives& lives = fit.lives();
  return listOf(lives.lowestFirst(), [&](std::size_t i) {
    const Condition at = conditionAt(data.stresses, lives.levels[i]);
    const Json points = paperPoints(rowsOf(lives.sample, lives.sample.cells[i]), fit.distribution().law,
                                    lives.sample.frame.y + at.offset);
    return Json::object({{"stress", lives.levels[i]}, {"mu", fit.mu(at)}, {"points", points}});
  });
}

// Along the first stress, with any second at use. Times are moved to that second stress by the fitted model.
Json lifeAgainstStress(const LifeData& data, const LifeFit& fit, double p) {
  const Stress& stress = data.stresses[0];
  const auto tested = std::minmax_element(data.stress[0].begin(), data.stress[0].end());
  const std::vector<double> along =
      levelsAlong(stress, std::min(*tested.first, stress.use), std::max(*tested.second, stress.use), 15);
  const auto at = [&](double level) {
    std::vector<double> levels = useLevels(data.stresses);
    levels[0] = level;
    return conditionAt(data.stresses, levels);
  };
  Json times = Json::list();
  const std::size_t stride = data.time.size() / 600 + 1;
  for (std::size_t i = 0; i < data.time.size(); i += stride) {
    std::vector<double> levels;
    levels.reserve(data.stress.size());
    for (const std::vector<double>& column : data.stress) levels.push_back(column[i]);
    const double shift = fit.mu(at(levels[0])) - fit.mu(conditionAt(data.stresses, levels)) -
                         (data.path ? data.path->shift(data.threshold[i]) : 0);
    if (data.units(i) > 0)
      times.push(
          Json::object({{"stress", levels[0]}, {"time", data.time[i] * std::exp(shift)}, {"failed", data.failed(i)}}));
  }
  const LifeFit quick = fit.withWaldBounds();
  return Json::object({
      {"stress", along},
      {"life", listOf(along, [&](double level) { return fit.quantile(at(level), p); })},
      {"median", listOf(along, [&](double level) { return quick.quantile(at(level), 0.5).estimate; })},
      {"times", times},
  });
}

Json residualPlots(const LifeFit& fit) {
  const LifeSample& sample = fit.lives().sample;
  const Law& law = fit.distribution().law;
  const std::size_t stride = (sample.y.size() + sample.censored.size()) / 600 + 1;
  std::vector<CensoredRow> pooled;
  Json scatter = Json::list();
  for (const Cell& cell : sample.cells) {
    const double fitted = std::exp(sample.frame.y + fit.best().value({1, cell.x[0], cell.x[1]}, law.quantile(0.5)));
    for (const CensoredRow& row : residuals(fit, cell)) {
      const bool failed = std::isfinite(row.to);
      const double residual = !failed ? row.from : std::isfinite(row.from) ? (row.from + row.to) / 2 : row.to;
      if (pooled.size() % stride == 0)
        scatter.push(Json::object({{"fitted", fitted}, {"residual", residual}, {"failed", failed}}));
      pooled.push_back(row);
    }
  }
  const auto describe = [&](const PlottingPoint& point) {
    return Json::object({{"residual", point.y}, {"p", point.p}, {"z", law.quantile(point.p)}});
  };
  return Json::object(
      {{"scatter", scatter}, {"paper", listOf(thinned(plottingPoints(std::move(pooled)), law), describe)}});
}

Json profileOf(const LifeFit& fit, const Condition& use, double p, int points) {
  const Estimate life = fit.quantile(use, p);
  const auto end = [&](double bound, double otherwise) {
    return life.estimate * std::pow(bound > 0 && std::isfinite(bound) ? bound / life.estimate : otherwise, 1.6);
  };
  const auto describe = [&](double at) {
    return Json::object({{"life", at}, {"likelihood", fit.relativeLikelihood(use, p, at)}});
  };
  return Json::object({{"cutoff", fit.likelihoodCutoff()},
                       {"points", listOf(logSpaced(end(life.lower, 0.01), end(life.upper, 100), points), describe)}});
}

}  // namespace

Json lifeCurves(const LifeData& data, const LifeFit& fit, double p) {
  const Law& law = fit.distribution().law;
  const Condition use = conditionAt(data.stresses, useLevels(data.stresses));
  const bool many = fit.lives().sample.failures() > manyFailures;
  const LifeFit banded = many ? fit.withWaldBounds() : fit;
  const auto atUse = [&](double z) { return quantileJson(law.cdf(z), banded.quantile(use, law.cdf(z))).set("z", z); };
  Json curves = Json::object({
      {"ticks", paperTicks(law)},
      {"levels", levelsOnPaper(data, fit)},
      {"use", listOf(evenlySpaced(law.quantile(std::min(0.005, p)), law.quantile(std::max(0.99, p)), 15), atUse)},
      {"residuals", residualPlots(fit)},
      {"profile", profileOf(banded, use, p, many ? 17 : 49)},
  });
  if (!data.stresses.empty()) curves.set("lifeStress", lifeAgainstStress(data, banded, p));
  return curves;
}

}  // namespace hasten
