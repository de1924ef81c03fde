// Scatter that changes with a stress: ln sigma is linear in the stress's x, as mu is (Meeter and Meeker 1994). Metals
// in fatigue, for one, scatter more at low stress.
#include <algorithm>
#include <cmath>

#include "model/life/life_sample.h"

namespace hasten {
namespace {

// The parameter is the change in ln sigma from the middle of the levels tested to the end of them.
class ScatterByStress : public Extra {
 public:
  ScatterByStress(const LifeModel& model, const LifeSample& sample, std::size_t stress)
      : stress_(model.stresses[stress]), place_(stress) {
    whenFlat = Obstacle::flatScatter;
    for (const std::vector<double>& levels : sample.levels)
      tested_ = {std::min(tested_.lower, levels[stress]), std::max(tested_.upper, levels[stress])};
    middle_ = (stress_.x(tested_.lower) + stress_.x(tested_.upper)) / 2;
    half_ = tested_.upper > tested_.lower ? std::abs(stress_.x(tested_.upper) - middle_) : 1;
  }

  void apply(Local& local, std::span<const double> levels, const Theta& theta) const override {
    const double along = alongAt(levels[place_]);
    local.logSpread.value += theta[index] * along;
    local.logSpread.gradient[index] = along;
  }
  // Physics gives the form of mu, but not that of the scatter, which may as well go on straight in the level itself.
  [[nodiscard]] std::shared_ptr<const Extra> otherForm() const override {
    const auto other = std::make_shared<ScatterByStress>(*this);
    other->straightInLevel_ = tested_.upper > tested_.lower;
    return other;
  }
  [[nodiscard]] double value(double parameter) const override { return parameter / half_; }
  [[nodiscard]] std::vector<double> starts(const LifeSample& /*sample*/) const override { return {0, 0.7, -0.7}; }
  [[nodiscard]] bool supportedBy(const LifeSample& sample) const override { return failsAtLevels(sample, place_, 2); }

 private:
  [[nodiscard]] double alongAt(double level) const {
    const auto inX = [&](double at) { return (stress_.x(at) - middle_) / half_; };
    if (!straightInLevel_ || (level >= tested_.lower && level <= tested_.upper)) return inX(level);
    return std::lerp(inX(tested_.lower), inX(tested_.upper), (level - tested_.lower) / (tested_.upper - tested_.lower));
  }

  Stress stress_;
  std::size_t place_;
  Bounds tested_{infinity, -infinity};
  bool straightInLevel_ = false;
  double middle_;
  double half_;
};

}  // namespace

std::shared_ptr<Extra> scatterByStress(const LifeModel& model, const LifeSample& sample, std::size_t stress) {
  return std::make_shared<ScatterByStress>(model, sample, stress);
}

}  // namespace hasten
