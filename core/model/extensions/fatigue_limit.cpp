// A fatigue limit, or threshold stress: the power law is in x = ln(stress - limit), and nothing fails at or below the
// limit (Pascual and Meeker 1997). That adds slope × ln(1 - limit/stress) to the mu of the plain power law.
#include <algorithm>
#include <cmath>

#include "model/life/life_sample.h"

namespace hasten {
namespace {

// The parameter is the limit over the highest level tested.
class FatigueLimit : public Extra {
 public:
  FatigueLimit(const LifeModel& model, const LifeSample& sample, std::size_t stress) : place_(stress) {
    whenFlat = Obstacle::flatLimit;
    allowed.lower = 0;
    for (const std::vector<double>& levels : sample.levels) highest_ = std::max(highest_, levels[stress]);
    const std::size_t term = model.termOf(stress).value_or(0);
    const std::optional<double>& known = model.terms[term].known;
    slope_ = known ? sample.coefficients : model.placeOf(term) + 1;
    weight_ = known ? *known : 1 / sample.frame.scale[model.placeOf(term)];
    levelsNeeded_ = known || model.terms[term].range ? 2 : 3;
  }

  void apply(Local& local, std::span<const double> levels, const Theta& theta) const override {
    Expansion& eta = local.eta;
    const double level = levels[place_] / highest_;
    const double above = level - theta[index];
    if (!(above > 0)) {
      eta.value = infinity;
      return;
    }
    const double bend = weight_ * std::log(above / level);
    const double byLimit = -weight_ / above;
    eta.value += theta[slope_] * bend;
    eta.gradient[slope_] += bend;
    eta.gradient[index] += theta[slope_] * byLimit;
    eta.hessian(slope_, index) = eta.hessian(index, slope_) += byLimit;
    eta.hessian(index, index) += theta[slope_] * byLimit / above;
  }
  [[nodiscard]] double value(double parameter) const override { return parameter * highest_; }
  // The limit lies below every level at which a unit failed.
  [[nodiscard]] std::vector<double> starts(const LifeSample& sample) const override {
    double lowest = 1;
    for (const Cell& cell : sample.cells) {
      if (cell.failures > 0) lowest = std::min(lowest, sample.levels[cell.condition][place_] / highest_);
    }
    return {0.7 * lowest, 0.1 * lowest, 0.95 * lowest};
  }
  [[nodiscard]] bool supportedBy(const LifeSample& sample) const override {
    return failsAtLevels(sample, place_, levelsNeeded_);
  }
  [[nodiscard]] std::optional<Edge> edge(std::span<const double> levels) const override {
    const double at = levels[place_] / highest_;
    return Edge{index, at, -0.05 * at};
  }

 private:
  std::size_t place_;
  double highest_ = 0;
  // Tau times the slope is `weight_` times the parameter with this index, which is tau itself if the slope is known.
  int slope_;
  double weight_;
  std::size_t levelsNeeded_;
};

}  // namespace

std::shared_ptr<Extra> fatigueLimit(const LifeModel& model, const LifeSample& sample, std::size_t stress) {
  return std::make_shared<FatigueLimit>(model, sample, stress);
}

}  // namespace hasten
