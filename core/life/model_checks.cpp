#include "life/model_checks.h"

#include <algorithm>

#include "numerics/special.h"

namespace hasten {

std::vector<Candidate> rankDistributions(const LifeFit& fit, const Condition& use, double p, double confidence) {
  const PreparedLives& lives = fit.lives();
  std::vector<Candidate> ranked;
  for (const Distribution& distribution : distributions()) {
    try {
      const LifeFit other = &distribution == &fit.distribution() ? fit.withWaldBounds()
                                                                 : LifeFit(distribution, lives, {confidence, false});
      const int parameters = 1 + lives.sample.stresses + (distribution.freeSigma ? 1 : 0);
      ranked.push_back(
          {&distribution, other.logLikelihood(), 2 * (parameters - other.logLikelihood()), other.quantile(use, p)});
    } catch (const Refusal&) {
      continue;  // the exponential can fit data that the others cannot
    }
  }
  std::stable_sort(ranked.begin(), ranked.end(), [](const Candidate& a, const Candidate& b) { return a.aic < b.aic; });
  return ranked;
}

std::optional<Significance> testRelation(const LifeFit& fit, const LevelFit& levels) {
  // A level with no failures counts too, since its survivors can contradict the relation.
  const LifeSample& sample = fit.lives().sample;
  const int degrees = static_cast<int>(sample.cells.size()) - sample.stresses - 1;
  if (degrees < 1) return {};
  return ratioTest(levels.logLikelihood - fit.best().logLikelihood, degrees);
}

std::vector<CensoredRow> residuals(const LifeFit& fit, const Cell& cell) {
  const double mu = fit.best().value({1, cell.x[0], cell.x[1]}, 0);
  std::vector<CensoredRow> rows = rowsOf(fit.lives().sample, cell);
  for (CensoredRow& row : rows)
    row = {(row.from - mu) / fit.best().sigma(), (row.to - mu) / fit.best().sigma(), row.count};
  return rows;
}

}  // namespace hasten
