#include "life/life_data.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace hasten {
namespace {

// The probability of a narrower interval of log time would be lost to rounding. Density times width is then right to
// about ten digits.
constexpr double narrowest = 1e-6;

}  // namespace

Condition conditionAt(const std::vector<Stress>& stresses, const std::vector<double>& levels) {
  Condition condition;
  for (std::size_t i = 0; i < stresses.size(); ++i) {
    condition.x[i] = stresses[i].x(levels[i]);
    condition.offset += stresses[i].offset(condition.x[i]);
  }
  return condition;
}

std::vector<double> useLevels(const std::vector<Stress>& stresses) {
  std::vector<double> levels;
  levels.reserve(stresses.size());
  for (const Stress& stress : stresses) levels.push_back(stress.use);
  return levels;
}

PreparedLives::PreparedLives(const LifeData& data) {
  std::vector<LifeRow> rows;
  rows.reserve(data.time.size());
  std::map<Covariates, std::vector<double>> given;
  std::vector<double> level(data.stresses.size());
  for (std::size_t i = 0; i < data.time.size(); ++i) {
    if (data.units(i) == 0) continue;
    for (std::size_t j = 0; j < level.size(); ++j) level[j] = data.stress[j][i];
    const Condition condition = conditionAt(data.stresses, level);
    if (given.size() <= mostLevels) given.try_emplace(condition.x, level);

    const double shift = condition.offset + (data.path ? data.path->shift(data.threshold[i]) : 0);
    const double end = std::log(data.time[i]);
    LifeRow row{condition.x, end - shift, end - shift, data.units(i)};
    if (!data.failed(i)) {
      row.to = infinity;
    } else if (data.watched(i)) {
      jacobian -= row.count * end;
    } else if (const double width = std::log1p((data.time[i] - data.lastGood[i]) / data.lastGood[i]);
               width > narrowest) {
      row.from = std::log(data.lastGood[i]) - shift;
    } else {
      row.from = row.to = row.to - width / 2;
      jacobian += row.count * std::log(width);
    }
    rows.push_back(row);
  }
  sample = LifeSample(std::move(rows), static_cast<int>(level.size()));
  if (given.size() > mostLevels) return;
  for (const auto& entry : given) levels.push_back(entry.second);
}

std::vector<std::size_t> PreparedLives::lowestFirst() const {
  std::vector<std::size_t> order(levels.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return levels[a] < levels[b]; });
  return order;
}

}  // namespace hasten
