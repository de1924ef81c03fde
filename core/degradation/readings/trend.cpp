#include "degradation/readings/trend.h"

#include <cmath>
#include <functional>

#include "numerics/least_squares.h"
#include "numerics/special.h"

namespace hasten {
namespace {

struct Weighted {
  double y;
  double weight;  // A weight of 0 leaves the reading out.
};

// This is a t statistic, and its one-sided chance if nothing changed with time. Both are `none` if time and stress go
// together.
struct Trend {
  double t = none;
  double chance = none;
};

// The slope in log time of some function of a reading, allowing for these stresses.
Trend timeTrend(const std::vector<Reading>& readings, const std::vector<int>& stresses,
                const std::function<Weighted(const Reading&)>& transform) {
  const auto rows = static_cast<Eigen::Index>(readings.size());
  Eigen::MatrixXd columns(rows, 2 + stresses.size());
  Eigen::VectorXd values(rows);
  auto degrees = -static_cast<double>(columns.cols());
  for (Eigen::Index i = 0; i < rows; ++i) {
    const Reading& reading = readings[i];
    const Weighted row = transform(reading);
    for (Eigen::Index j = 0; j < columns.cols(); ++j)
      columns(i, j) = row.weight * (j == 0 ? 1 : j == 1 ? reading.t : reading.x[stresses[j - 2]]);
    values[i] = row.weight * row.y;
    degrees += row.weight > 0 ? 1 : 0;
  }
  const LeastSquares fit = leastSquares(columns, values);
  if (!fit.fullRank || degrees < 1) return {};
  // Readings that never change leave a slope and a scatter that are both rounding.
  const double scatter = std::sqrt(fit.residualSquares / degrees) + 1e-12 * values.cwiseAbs().maxCoeff() + 1e-300;
  const double t = fit.coefficients[1] / (scatter * std::sqrt(fit.unscaledCovariance(1, 1)));
  return {t, studentTail(t, degrees)};
}

}  // namespace

double valueTrend(const AgeingTest& test) {
  const Trend all = timeTrend(test.readings, test.fittedStresses, [](const Reading& reading) {
    return Weighted{reading.value, 1};
  });
  const int harshest = static_cast<int>(test.levels.size()) - 1;
  const Trend alone = timeTrend(test.readings, {}, [&](const Reading& reading) {
    return Weighted{reading.value, reading.level == harshest ? 1.0 : 0.0};
  });
  // Mild levels often show nothing.
  return std::abs(all.t) < 2 && std::abs(alone.t) > std::abs(all.t) ? alone.t : all.t;
}

void requireTrend(const AgeingTest& test, Warnings& warnings) {
  const auto lossOf = [&](const Reading& reading) { return test.fraction(reading.value, test.initial); };
  // Scatter may be even, or grow with the loss, and the path may bend; any one view can mistake that for noise. So the
  // loss is looked at as it is, as its log, and as its log with the weight that an even scatter gives it.
  double chance = none;
  for (const int view : {0, 1, 2}) {
    const auto transform = [&](const Reading& reading) {
      const double loss = lossOf(reading);
      return view == 0 ? Weighted{loss, 1} : loss > 0 ? Weighted{std::log(loss), view == 1 ? 1 : loss} : Weighted{0, 0};
    };
    chance = std::fmin(chance, timeTrend(test.readings, test.fittedStresses, transform).chance);
  }
  const int harshest = static_cast<int>(test.levels.size()) - 1;
  const auto alone = [&](const Reading& reading) {
    return Weighted{lossOf(reading), reading.level == harshest ? 1.0 : 0.0};
  };
  if (timeTrend(test.readings, {}, alone).chance < 0.005) return;

  const auto rows = static_cast<double>(test.readings.size());
  double lost = 0;
  double squares = 0;
  for (const Reading& reading : test.readings) lost += lossOf(reading) / rows;
  for (const Reading& reading : test.readings) squares += std::pow(lossOf(reading) - lost, 2);
  const double baselineShare =
      test.hasStart() && !test.initialGiven ? 1 / static_cast<double>(test.baseline.size()) : 0;
  const double lostError = std::sqrt(squares / (rows - 1) * (1 / rows + baselineShare));
  const bool clearLoss = studentTail(lost / lostError, rows - 1) < 0.025;
  if (lost <= 0 || chance > (clearLoss ? 0.15 : 0.01)) refuseFlatReadings(test);
  if (chance > 0.025) warnings.push_back(weakTrend());
}

void refuseFlatReadings(const AgeingTest& test) {
  // Readings that clearly go the other way point to a slip in the threshold.
  if (valueTrend(test) * test.sign < -3) test.requireThresholdAhead();
  const std::string side = test.sign < 0 ? "below" : "above";
  notEstimable(std::string("The readings do not ") + (test.sign < 0 ? "fall" : "rise") +
               " with time by more than their scatter, so there is no degradation to extrapolate. " +
               (test.hasStart() ? "Check that failure lies " + side + " the initial value, " + figure(test.initial, 3) +
                                      ". If so, age"
                                : "Age") +
               " for longer or at a higher stress, or check what they measure.");
}

Warning weakTrend() {
  return {"weak-trend",
          "The change with time is small beside the scatter of the readings, so the life rests more on the assumed "
          "path than on the data."};
}

}  // namespace hasten
