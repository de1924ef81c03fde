#include "planning/allocation/variance.h"

#include "numerics/outcome.h"
#include "numerics/work.h"

namespace hasten {

PlanVariance::PlanVariance(std::span<const Candidate> candidates, std::span<const double> shares,
                           const Gradient& target)
    : total_(target.size()) {
  for (std::size_t i = 0; i < candidates.size(); ++i) total_.add(shares[i], candidates[i].information);
  constexpr double workOfScore = 0.01;  // Adding a candidate costs about this for each entry of its matrix.
  spendWork(workOfScore * static_cast<double>(candidates.size()) * static_cast<double>(target.size() * target.size()));
  solve(target);
}

PlanVariance::PlanVariance(const InformationMatrix& total, const Gradient& target) : total_(total) { solve(target); }

void PlanVariance::solve(const Gradient& target) {
  solved_ = total_.resolve(target);
  for (Eigen::Index i = 0; i < solved_.size(); ++i) {
    if (solved_[i] == 0) continue;
    const double part = solved_[i];
    solved_[i] = total_.weight(i) > 0 ? part / total_.weight(i) : 0;
    scaled_ += total_.weight(i) > 0 ? part * solved_[i] : infinity;
  }
}

double PlanVariance::worth(const InformationMatrix& unit, const Gradient& tilt) const {
  double sum = 0;
  for (Eigen::Index i = 0; i < unit.size(); ++i) {
    if (unit.weight(i) == 0) continue;
    const Gradient score = unit.score(i);
    const double moved = response(score) + score.dot(tilt);
    sum += unit.weight(i) * moved * moved;
  }
  return sum / scaled_;
}

}  // namespace hasten
