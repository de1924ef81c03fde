#include "degradation/methods/lack_of_fit.h"

#include <algorithm>
#include <cmath>

#include "numerics/special.h"

namespace hasten {
namespace {

// A misfit matters if its root mean square is over this share of a typical large loss.
constexpr double materialShare = 0.015;
// The added terms are on the scale of that loss. A weak pull on them keeps any that repeat others from doing harm.
constexpr double addedPrecision = 0.01;
constexpr int fewestSpareCells = 3;
// A few mean readings often stray by three times their variance, so they must also do so by more than chance, and by
// enough to matter.
constexpr double roughChance = 0.005;

// These are where each group of terms ends. The model's own come first.
struct TermGroups {
  int own;
  int settling;
  int shape;
  int rates;
  int levels;
};

TermGroups groupsFor(const MixedSolution& fit) {
  const MixedModel& model = fit.model;
  const auto levels = static_cast<int>(model.test.levels.size());
  const double spare = model.test.cells - fit.coefficientsUsed - (model.data().repeated ? levels : 0);
  TermGroups ends{};
  ends.own = static_cast<int>(model.estimated.size());
  ends.settling = ends.own + (model.form.settling == Settles::no && model.test.canSettle() ? 1 : 0);
  // A spline of three segments has five terms, and one of a single segment has three.
  const int shape = model.isFree() || spare < 6 ? 0 : spare < 14 ? 3 : 5;
  ends.shape = ends.settling + shape;
  const bool byLevel = levels > 1 && levels <= mostSettlingLevels && ends.shape + 2 * levels < mostParameters &&
                       spare - shape - 2 * levels > fewestSpareCells;
  ends.rates = ends.shape + (byLevel ? levels : 0);
  ends.levels = ends.rates + (byLevel ? levels : 0);
  return ends;
}

LinearMixedModel widened(const MixedSolution& fit, const TermGroups& ends) {
  const MixedModel& model = fit.model;
  const MixedRows& data = model.data();
  const Spline spline(std::vector<double>(ends.shape - ends.settling));
  const double furthest = fit.furthestAge().v;
  const double byV = 0.5 / MixedModel::exponent(fit.at);  // The log of the spline's u grows with v at this rate.
  const bool mayMove = model.test.canSettle() && model.form.settling != Settles::byLevel;
  const auto set = [&](int level, double v, const std::array<double, 3>& lost, Lanes* terms) {
    const Lanes move{data.reference, 0};
    if (ends.settling > ends.own) terms[0] = move;
    if (ends.shape > ends.settling)
      spline.addBasis(std::exp((v - furthest) * byV), data.reference * Lanes{1, byV}, terms + ends.settling - ends.own);
    if (ends.levels == ends.shape) return;
    terms[ends.shape - ends.own + level] = Lanes{lost[1], lost[2]};
    terms[ends.rates - ends.own + level] = mayMove ? move : Lanes{lost[0], lost[1]};
  };
  LinearMixedModel wide = model.blankLinear();
  model.linearise(fit, false, wide, {ends.levels - ends.own, set});
  for (int j = ends.own; j < ends.levels; ++j) wide.pull(j, j) = addedPrecision;
  return wide;
}

// This is a weighted sum of squares, with its degrees of freedom.
struct Squares {
  double sum;
  double degrees;

  Squares operator-(const Squares& other) const { return {sum - other.sum, degrees - other.degrees}; }
  Squares operator+(const Squares& other) const { return {sum + other.sum, degrees + other.degrees}; }
};

// Finds what is left among the cells' means, and the total weight of those means.
std::pair<double, double> leftInCells(const MixedSolution& fit, LinearMixedModel& wide, const LinearMixedFit& found) {
  const MixedRows& data = fit.model.data();
  const Variances& variances = fit.variances;
  const double batch = data.repeated ? 0 : variances[firstComponent];
  std::vector<Sample> cells(fit.model.test.cells);  // Each has its weight, and its weighted sum of residuals.
  double left = 0;
  for (std::size_t block = 0; block < data.blocks(); ++block) {
    const BlockEffects& effects = found.effects[block];
    if (batch > 0) left += effects[0] * effects[0] / batch;
    for (std::size_t i = data.starts[block]; i < data.starts[block + 1]; ++i) {
      const LinearMixedModel::Row& row = wide.rows[i];
      double residual = row.response - row.bias - row.a * effects[0] - row.b * effects[1];
      for (int j = 0; j < wide.terms(); ++j) residual -= wide.termsOf(i)[j] * found.coefficients[j];
      const double weight = 1 / (variances[noiseComponent] + variances[ownComponent] * row.z);
      cells[data.rows[i].cell].at += weight;
      cells[data.rows[i].cell].value += weight * residual;
    }
  }
  double total = 0;
  for (const Sample& cell : cells) {
    if (cell.at == 0) continue;
    left += cell.value * cell.value / cell.at;
    total += 1 / (batch + 1 / cell.at);
  }
  return {left, total};
}

}  // namespace

LackOfFit testPath(const MixedSolution& fit) {
  const TermGroups ends = groupsFor(fit);
  if (ends.levels == ends.own) return {};
  LinearMixedModel wide = widened(fit, ends);
  const LinearMixedFit found = fitLinearMixed(wide, fit.variances);
  if (!std::isfinite(found.objective)) return {};
  Matrix<anySize> information = wide.pull;
  for (int k = 0; k < componentCount; ++k) information += fit.variances[k] * found.sensitivity[k];
  const Vector<anySize> side = information.lazyProduct(found.coefficients);
  // This is what the first terms explain. A term that the pull holds back counts for less than a whole degree.
  const auto explained = [&](int terms) -> Squares {
    const Matrix<anySize> covariance = inverseInformation<anySize>(-information.topLeftCorner(terms, terms));
    const Vector<anySize> part = side.head(terms);
    return {part.dot(covariance.lazyProduct(part)),
            terms - covariance.cwiseProduct(wide.pull.topLeftCorner(terms, terms)).sum()};
  };
  const Squares own = explained(ends.own);
  const Squares settled = explained(ends.settling);
  const Squares shaped = explained(ends.shape);
  const Squares all = explained(ends.levels);
  const Squares ofLevels = all - explained(ends.rates);

  const MixedRows& data = fit.model.data();
  const AgeingTest& test = fit.model.test;
  const std::pair<double, double> left = leftInCells(fit, wide, found);
  const auto cells = static_cast<double>(test.cells - (data.hasBaseline || test.baseline.empty() ? 0 : 1));
  const double degrees = data.repeated ? cells - all.degrees - static_cast<double>(test.levels.size())
                                       : std::max(cells, static_cast<double>(data.blocks())) - all.degrees;
  if (degrees < fewestSpareCells - 1) return {};
  // The units' own effects take up part of the cells' scatter, so for them it counts only where it exceeds the noise.
  const double meanSquare = std::max(left.first / degrees, data.repeated ? 1 : 1e-12);
  const auto tested = [&](const Squares& gain) -> std::optional<Significance> {
    if (gain.degrees < 0.1) return {};
    return fisherTest(std::max(gain.sum, 0.0) / gain.degrees / meanSquare, gain.degrees, degrees);
  };
  const auto chanceOf = [&](const Squares& gain) { return tested(gain) ? tested(gain)->pValue : 1; };
  const Squares gain = shaped - own + ofLevels;
  return {chanceOf(settled - own),
          chanceOf(shaped - own),
          chanceOf(ofLevels),
          tested(gain),
          std::sqrt(gain.sum / left.second) > materialShare * data.reference,
          data.repeated && std::sqrt(left.first / left.second) > materialShare / 3 * data.reference &&
              meanSquare > std::max(3.0, chiSquaredCritical(roughChance, degrees) / degrees)};
}

}  // namespace hasten
