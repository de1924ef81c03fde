// This reads the fields of `life-fit` that choose its bounds, and writes those that say how they were found.
#pragma once

#include <deque>

#include "life/fit/calibrated_fit.h"
#include "life/forecast/outlook.h"
#include "numerics/work.h"
#include "requests/common.h"

namespace hasten {

IntervalOptions readInterval(const Input& request);

// Returns about how many estimates the request asks to have bounded, for each model fitted. Once the first is
// bounded, a Task can tell from this whether the rest would take too long.
double countBounds(const Input& request, const PreparedLives& lives);
inline constexpr const char* adviceOnBounds =
    "Ask for Wald bounds or for fewer of them, or round the times and stresses so that rows group.";

class LifeBounds {
 public:
  // One mode among several is stopped by the others' failures, whatever the request says of the whole.
  LifeBounds(const Input& request, const LifeData& data, bool ofOneMode = false);
  // Adds the fit under one law. The first gives the estimates. `lead` is the log life that the answer leads with.
  void add(const FitView& fit, std::unique_ptr<Quantity> lead);

  // Returns how many laws the bounds take in. A second is left out if it fits far worse.
  [[nodiscard]] std::size_t included() const;
  // Says how a field of the result gets its bounds under a law.
  [[nodiscard]] IntervalOptions of(std::string_view field, std::size_t law = 0) const;
  // This bounds one figure under the law with an index.
  using Figure = std::function<Estimate(std::size_t law, const IntervalOptions&)>;
  // Returns the figure with bounds that hold under either law.
  [[nodiscard]] Estimate either(std::string_view field, const Figure& under) const;
  // Returns the fit under each of those laws, for a forecast.
  [[nodiscard]] std::vector<Outlook> outlooks() const;
  // Says how a cell's units were stopped, if the bounds were to be calibrated or checked.
  [[nodiscard]] std::optional<std::string_view> stoppingOf(std::size_t cell) const;
  // Returns the same figure, but found only once under each law, since several parts of a result quote the leading
  // life.
  static Figure remembered(Figure figure);
  // Call it once every bound has been found. `life` gives the quantile that the answer leads with.
  void describe(const Figure& life, Json& result, Warnings& warnings) const;

 private:
  struct Bounded {
    FitView fit;
    std::unique_ptr<Quantity> lead;
    std::optional<CalibratedFit> calibrated{};
  };
  void describeLaws(const Figure& life, Json& result) const;
  [[nodiscard]] Json describeCoverage(const Input& input) const;

  Input request_;
  const LifeData& data_;
  bool ofOneMode_;
  std::vector<std::string_view> fields_;  // These fields of the result are to be calibrated.
  std::deque<Bounded> laws_;
};

}  // namespace hasten
