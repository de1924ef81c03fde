// Scatter that changes with a stress: ln sigma is linear in the stress's x, as mu is (Meeter and Meeker 1994). Metals
// in fatigue, for one, scatter more at low stress.
#include <algorithm>

#include "model/life/life_sample.h"

namespace hasten {
namespace {

// The parameter is the change in ln sigma from the middle of the levels tested to the end of them.
class ScatterByStress : public Extra {
 public:
  ScatterByStress(const LifeModel& model, const LifeSample& sample, std::size_t stress)
      : stress_(model.stresses[stress]), place_(stress) {
    whenFlat = Obstacle::flatScatter;
    Bounds x{infinity, -infinity};
    for (const std::vector<double>& levels : sample.levels)
      x = {std::min(x.lower, stress_.x(levels[stress])), std::max(x.upper, stress_.x(levels[stress]))};
    middle_ = (x.lower + x.upper) / 2;
    half_ = x.upper > x.lower ? x.upper - middle_ : 1;
  }

  void apply(Local& local, std::span<const double> levels, const Theta& theta) const override {
    const double along = (stress_.x(levels[place_]) - middle_) / half_;
    local.logSpread.value += theta[index] * along;
    local.logSpread.gradient[index] = along;
  }
  [[nodiscard]] double value(double parameter) const override { return parameter / half_; }
  [[nodiscard]] std::vector<double> starts(const LifeSample& /*sample*/) const override { return {0, 0.7, -0.7}; }
  [[nodiscard]] bool supportedBy(const LifeSample& sample) const override { return failsAtLevels(sample, place_, 2); }

 private:
  Stress stress_;
  std::size_t place_;
  double middle_;
  double half_;
};

}  // namespace

std::shared_ptr<Extra> scatterByStress(const LifeModel& model, const LifeSample& sample, std::size_t stress) {
  return std::make_shared<ScatterByStress>(model, sample, stress);
}

}  // namespace hasten
