// The results of a life test, first as the user gives them and then as a likelihood reads them. Each row tells of one
// or more units: their stress, and a time at which they had failed or were still working.
#pragma once

#include <optional>
#include <vector>

#include "model/life/life_model.h"
#include "model/likelihoods/extended.h"
#include "model/paths/threshold_model.h"

namespace hasten {

// The columns are of equal length. An optional one may be empty.
struct LifeData {
  LifeModel model;
  std::vector<std::vector<double>> stress;
  std::vector<double> time;
  std::vector<double> status;  // This is 1 for a failure, and 0 for a unit still running.
  std::vector<double> count;
  std::vector<double> lastGood;   // This is 0 if never seen working, and NaN or the time itself if watched.
  std::vector<double> entry;      // This is the age at which the units were first seen, or 0 if they were new.
  std::vector<double> threshold;  // The time is that at which `path` crossed this.
  std::optional<ThresholdModel> path;
  Labels mode;                        // This names how each failure came about.
  std::vector<StepProfile> profiles;  // A step test has these in place of `stress`.
  std::vector<double> profile;        // This is each row's index into `profiles`.

  [[nodiscard]] bool stepped() const { return !profiles.empty(); }
  [[nodiscard]] bool failed(std::size_t row) const { return status.empty() || status[row] != 0; }
  [[nodiscard]] double units(std::size_t row) const { return count.empty() ? 1 : count[row]; }
  [[nodiscard]] bool watched(std::size_t row) const { return lastGood.empty() || !(lastGood[row] < time[row]); }
  [[nodiscard]] double entered(std::size_t row) const { return entry.empty() ? 0 : entry[row]; }
  // Returns the level of each stress that a row's units were under at a time.
  [[nodiscard]] std::vector<double> levels(std::size_t row, double when = 0) const;
  // Returns what must be taken from a row's log time to give that at the real failure threshold.
  [[nodiscard]] double thresholdShift(std::size_t row) const { return path ? path->shift(threshold[row]) : 0; }
  // Returns the lowest and highest level of a stress. A ramp counts only where units ended on it, or passed its end.
  [[nodiscard]] Bounds tested(std::size_t index) const;
};

// Returns why an extension cannot be added to the model, as the end of a sentence, or null if it can.
const char* conflictOf(const LifeData& data, const UseProfile& use, const Distribution& distribution,
                       const Extension& extension);

// The rows as log lives at the real threshold, less the offsets of their conditions.
struct PreparedLives {
  explicit PreparedLives(const LifeData& data, const Frame* frame = nullptr);

  // Returns the indices of `levels` in order of stress, which on an Arrhenius scale is not the order of the cells.
  [[nodiscard]] std::vector<std::size_t> lowestFirst() const;

  LifeModel model;
  LifeSample sample;
  std::vector<std::size_t> profileOfCell;  // This is empty at constant stress.
  std::vector<std::uint32_t> cellOfRow;
  std::vector<double> offsets;  // Each cell has one.
  double jacobian = 0;          // Adding this turns the log-likelihood of log times into that of times.
  // These are the stresses of each cell as they were given. There are none past `mostLevels` cells, and for steps.
  std::vector<std::vector<double>> levels;
  static constexpr std::size_t mostLevels = 50;
};

}  // namespace hasten
