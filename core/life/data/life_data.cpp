#include "life/data/life_data.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "numerics/order.h"

namespace hasten {
namespace {

// The probability of a narrower interval of log time would be lost to rounding. Density times width is then right to
// about ten digits.
constexpr double narrowest = 1e-6;

// The different conditions among the rows that have units, in rising order of the transformed stresses.
struct Grouping {
  std::vector<std::uint32_t> cellOfRow;
  std::vector<std::uint32_t> rowOfCell;
};

Grouping groupRows(const LifeData& data) {
  const std::span<const std::vector<double>> columns =
      data.stepped() ? std::span(&data.profile, 1) : std::span(data.stress);
  const auto hash = [&](std::uint32_t row) {
    std::size_t mixed = 0;
    for (const std::vector<double>& column : columns) mixed = mixed * 31 + std::hash<double>()(column[row]);
    return mixed;
  };
  const auto same = [&](std::uint32_t a, std::uint32_t b) {
    return std::all_of(columns.begin(), columns.end(), [&](const auto& column) { return column[a] == column[b]; });
  };
  std::unordered_set<std::uint32_t, decltype(hash), decltype(same)> firstRows(16, hash, same);
  Grouping groups{std::vector<std::uint32_t>(data.time.size()), {}};
  for (std::uint32_t row = 0; row < data.time.size(); ++row) {
    if (data.units(row) > 0) groups.cellOfRow[row] = *firstRows.insert(row).first;
  }

  const std::vector<double> directions =
      data.stepped() ? std::vector{1.0} : mapped(data.model.stresses, &Stress::direction);
  groups.rowOfCell.assign(firstRows.begin(), firstRows.end());
  sortBy(groups.rowOfCell, [&](std::uint32_t a, std::uint32_t b) {
    for (std::size_t j = 0; j < columns.size(); ++j) {
      if (columns[j][a] != columns[j][b]) return (columns[j][a] - columns[j][b]) * directions[j] < 0;
    }
    return false;
  });
  std::vector<std::uint32_t> cellOfFirstRow(data.time.size());
  for (std::uint32_t cell = 0; cell < groups.rowOfCell.size(); ++cell) cellOfFirstRow[groups.rowOfCell[cell]] = cell;
  for (std::uint32_t& cell : groups.cellOfRow) cell = cellOfFirstRow[cell];
  return groups;
}

}  // namespace

std::vector<double> LifeData::levels(std::size_t row, double when) const {
  if (stepped()) return profiles[static_cast<std::size_t>(profile[row])].levelsAt(when);
  return mapped(stress, [&](const std::vector<double>& column) { return column[row]; });
}

Bounds LifeData::tested(std::size_t index) const {
  if (!stepped()) {
    const auto ends = std::minmax_element(stress[index].begin(), stress[index].end());
    return {*ends.first, *ends.second};
  }
  Bounds ends{infinity, -infinity};
  const auto add = [&](double level) {
    if (level > model.stresses[index].floor()) ends = {std::min(ends.lower, level), std::max(ends.upper, level)};
  };
  std::vector<double> longest(profiles.size());
  for (std::size_t row = 0; row < time.size(); ++row) {
    double& own = longest[static_cast<std::size_t>(profile[row])];
    own = std::max(own, time[row]);
    add(levels(row, time[row])[index]);
  }
  for (std::size_t i = 0; i < profiles.size(); ++i) {
    for (const StepProfile::Step& step : profiles[i].steps) {
      if (step.from.empty() || step.until <= longest[i]) add(step.levels[index]);
    }
  }
  return ends;
}

const char* conflictOf(const LifeData& data, const UseProfile& use, const Distribution& distribution,
                       const Extension& extension) {
  const LifeModel& model = data.model;
  const std::size_t i = extension.stress;
  if (model.extensionOf(extension.kind, i)) return "the model has it already";
  if (extension.kind == Extension::Kind::weakShare) return nullptr;
  if (model.stresses[i].category()) return "it does not apply to a category";
  if (data.stepped()) return "it does not go with profiles of steps";
  if (extension.kind == Extension::Kind::scatter) {
    if (!distribution.freeSigma()) return "the scatter is fixed, by the distribution or by the sigma or shape given";
    const auto differs = [&](const UsePart& part) { return part.levels[i] != use[0].levels[i]; };
    return std::any_of(use.begin(), use.end(), differs)
               ? "a useProfile that mixes levels of this stress would have no one scatter"
               : nullptr;
  }
  if (model.stresses[i].relation->name != "inverse-power") return "a limit needs the inverse power relation";
  if (model.extensionOf(extension.kind)) return "only one stress can have a limit";
  const auto bends = [&](const ModelTerm& term) {
    return (term.kind == ModelTerm::Kind::square || term.kind == ModelTerm::Kind::product) &&
           (term.stress == i || (term.kind == ModelTerm::Kind::product && term.other == i));
  };
  return std::any_of(model.terms.begin(), model.terms.end(), bends)
             ? "it does not go with a curved term or an interaction in the same stress"
             : nullptr;
}

PreparedLives::PreparedLives(const LifeData& data, const Frame* frame) : model(data.model) {
  Grouping groups = groupRows(data);
  cellOfRow = std::move(groups.cellOfRow);
  const bool stepped = data.stepped();
  std::vector<Bounds> tested;
  for (std::size_t i = 0; stepped && i < model.stresses.size(); ++i) tested.push_back(data.tested(i));
  // A ramp may start from zero, where x is infinite, and run far beyond the last failure.
  const auto withinTested = [&](std::vector<double> given) {
    for (std::size_t i = 0; i < tested.size(); ++i) given[i] = std::clamp(given[i], tested[i].lower, tested[i].upper);
    return model.at(given);
  };
  std::vector<double> x;
  std::vector<std::vector<double>> levelsForExtras;
  for (const std::uint32_t row : groups.rowOfCell) {
    const Condition condition = withinTested(data.levels(row));
    if (!model.extensions.empty()) levelsForExtras.push_back(condition.levels);
    x.insert(x.end(), condition.x.begin(), condition.x.end());
    // An offset that changes with the steps cannot be taken from the times, and stays in the history.
    offsets.push_back(stepped ? 0 : condition.offset);
    if (stepped) profileOfCell.push_back(static_cast<std::size_t>(data.profile[row]));
    if (!stepped && groups.rowOfCell.size() <= mostLevels) levels.push_back(data.levels(row));
  }

  std::vector<LifeRow> rows;
  rows.reserve(data.time.size());
  for (std::size_t i = 0; i < data.time.size(); ++i) {
    if (data.units(i) == 0) continue;
    const std::uint32_t cell = cellOfRow[i];
    const double shift = offsets[cell] + data.thresholdShift(i);
    const double end = std::log(data.time[i]);
    LifeRow row{cell, end - shift, end - shift, data.units(i)};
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
    if (data.entered(i) > 0) rows.push_back({cell, std::log(data.entered(i)) - shift, infinity, -row.count});
  }
  // The frame spans every step.
  for (const std::size_t profile : profileOfCell) {
    for (const StepProfile::Step& step : data.profiles[profile].steps) {
      for (const double term : withinTested(step.levels).x) x.push_back(term);
    }
  }
  sample = LifeSample(std::move(rows), x, model.estimatedTerms(), frame);
  for (std::size_t i = 0; i < model.terms.size(); ++i) {
    const std::optional<Bounds>& range = model.terms[i].range;
    if (!range) continue;
    const double scale = sample.frame.scale[model.placeOf(i)];
    sample.ranges.push_back({model.placeOf(i) + 1, range->lower * scale, range->upper * scale});
  }
  for (const std::size_t profile : profileOfCell)
    sample.histories.emplace_back(data.profiles[profile], model, sample.frame);
  sample.levels = std::move(levelsForExtras);
  sample.extras = extrasOf(model, sample);
}

std::vector<std::size_t> PreparedLives::lowestFirst() const {
  return orderOf(levels.size(), [&](std::size_t a, std::size_t b) { return levels[a] < levels[b]; });
}

}  // namespace hasten
