#include "planning/lives/information.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "numerics/chebyshev.h"
#include "numerics/outcome.h"
#include "numerics/quadrature.h"
#include "numerics/work.h"

namespace hasten {
namespace {

// These are the costs, as work.h counts them, of one look-up in the table and of one cell between inspections.
constexpr double workOfWatched = 0.3;
constexpr double workOfCell = 0.18;

// This adds weight × (a, b)(a, b)ᵀ to the factored matrix (West's update of a weighted mean and sum of squares).
void addScore(Information& total, double weight, double a, double b) {
  const double location = total.location + weight * a * a;
  if (!(location > 0)) return;
  const double surprise = b - total.centre * a;
  total.scale += weight * surprise * surprise * (total.location / location);
  total.centre += weight * a * surprise / location;
  total.location = location;
}

// The information is the integral, over the failures seen, of the outer product of the log hazard's gradient (Efron and
// Johnstone 1990). That gradient is (k, 1 + z k), where k is the log hazard's slope; so any law needs only its density
// and survival. One sweep from far below tabulates it.
ChebyshevTable tabulate(const Law& law) {
  constexpr double stride = 0.25;  // Gauss's rule is exact to rounding over this much of z.
  Information total;
  double reached = law.quantile(negligibleChance * 1e-20);
  const auto sample = [&](double zeta) -> ChebyshevTable::Values {
    while (reached < zeta) {
      const double next = std::min(reached + stride, zeta);
      for (const Node& node : gaussNodes(reached, next)) {
        const Term density = law.logDensity(node.at);
        const double k = density.first - law.logSurvival(node.at).first;
        addScore(total, node.weight * std::exp(density.value), k, 1 + node.at * k);
      }
      reached = next;
    }
    return {std::log(total.location), total.centre, total.scale / total.location};
  };
  return {sample, law.quantile(negligibleChance), law.quantile(1 - 1e-15)};
}

// A cell is the time between two looks. The information is the sum over cells of d dᵀ / P, where P is a cell's
// probability and d the difference of (f, z f) across it.
class Cells {
 public:
  explicit Cells(const Law& law) : law_(law) {}

  [[nodiscard]] Sample edgeAt(double z) const { return {z, law_.density(z)}; }
  void addFirst(const Sample& to) { add(law_.logCdf(to.at).value, {0, 0}, to, 1); }
  void addBetween(const Sample& from, const Sample& to, double weight = 1) {
    add(law_.logProbability(from.at, to.at), from, to, weight);
  }
  // This adds the survivors, and gives the total.
  Information endingAt(const Sample& last) {
    add(law_.logSurvival(last.at).value, last, {0, 0}, 1);
    spendWork(workOfCell * count_);
    // Less than this is what rounding leaves of nothing, as with a single inspection.
    if (total_.scale < 1e-20 * total_.location) total_.scale = 0;
    return total_;
  }

 private:
  void add(double logChance, const Sample& from, const Sample& to, double weight) {
    constexpr double leastLogChance = -300;  // A rarer cell adds nothing, and 1/P would come close to overflow.
    ++count_;
    if (logChance > leastLogChance)
      addScore(total_, weight * std::exp(-logChance), to.value - from.value, to.at * to.value - from.at * from.value);
  }

  const Law& law_;
  Information total_;
  int count_ = 0;
};

}  // namespace

Information watchedInformation(const Law& law, double zeta) {
  thread_local std::map<const Law*, ChebyshevTable> tables;
  auto found = tables.find(&law);
  if (found == tables.end()) found = tables.emplace(&law, tabulate(law)).first;
  spendWork(workOfWatched);
  if (!(zeta >= found->second.from())) return {};
  const ChebyshevTable::Values values = found->second(zeta);
  const double location = std::exp(values[0]);
  return {location, values[1], location * values[2]};
}

Information inspectedInformation(const Law& law, double zeta, double sigma, std::span<const double> times) {
  Cells cells(law);
  const auto edgeAt = [&](double time) { return cells.edgeAt(zeta + std::log(time / times.back()) / sigma); };
  Sample from = edgeAt(times.front());
  cells.addFirst(from);
  for (const double time : times.subspan(1)) {
    const Sample to = edgeAt(time);
    cells.addBetween(from, to);
    from = to;
  }
  return cells.endingAt(from);
}

Information inspectedInformation(const Law& law, double zeta, double sigma, int looks) {
  Cells cells(law);
  const auto edgeAt = [&](double look) { return cells.edgeAt(zeta + std::log(look / looks) / sigma); };

  // Narrow cells change so little from one to the next that a run of m is summed from three, by Gauss's rule for m
  // equally spaced points. A run spans at most 0.2 in z, which keeps six digits or more.
  int last = looks;
  const double reach = std::min(0.2 * sigma, 0.2);
  const double negligible = looks > 100 ? law.quantile(1e-14 * law.cdf(zeta) + 1e-300) : -infinity;
  while (reach * last >= 6 && edgeAt(last).at > negligible) {
    const double m = std::floor(reach * last);
    const double middle = last - (m - 1) / 2;
    const double away = std::sqrt((3 * m * m - 7) / 20);
    const double outer = m * (m * m - 1) / (24 * away * away);
    for (const double side : {-1, 0, 1})
      cells.addBetween(edgeAt(middle + side * away - 1), edgeAt(middle + side * away),
                       side == 0 ? m - 2 * outer : outer);
    last -= static_cast<int>(m);
  }

  // Looks that see next to no failures count as one.
  const int first = std::clamp(static_cast<int>(looks * std::exp(sigma * std::min(negligible - zeta, 0.0))), 1,
                               std::max(last - 2, 1));
  Sample from = edgeAt(first);
  cells.addFirst(from);
  for (int look = first + 1; look <= last; ++look) {
    const Sample to = edgeAt(look);
    cells.addBetween(from, to);
    from = to;
  }
  return cells.endingAt(edgeAt(looks));
}

Gradient lifeGradient(std::span<const double> xi, double z, bool freeSigma) {
  const auto slopes = static_cast<Eigen::Index>(xi.size());
  Gradient gradient(1 + slopes + (freeSigma ? 1 : 0));
  gradient[0] = 1;
  for (Eigen::Index i = 0; i < slopes; ++i) gradient[i + 1] = xi[i];
  if (freeSigma) gradient[slopes + 1] = z;
  return gradient;
}

InformationMatrix matrixOf(const Information& unit, std::span<const double> xi, bool freeSigma) {
  const Gradient score = lifeGradient(xi, unit.centre, freeSigma);
  InformationMatrix matrix(score.size());
  matrix.add(unit.location, score);
  if (freeSigma) matrix.add(unit.scale, Gradient::Unit(score.size(), score.size() - 1));
  return matrix;
}

}  // namespace hasten
