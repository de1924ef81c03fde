// The fields of `life-fit` that choose its bounds, and those of its result that say how they were found.
#pragma once

#include "life/fit/calibrated_fit.h"
#include "requests/common.h"

namespace hasten {

IntervalOptions readInterval(const Input& request);

class LifeBounds {
 public:
  // One mode among several is stopped by the others' failures, whatever the request says of the whole.
  LifeBounds(const Input& request, const LifeData& data, const FitView& fit, bool ofOneMode = false);

  // How a field of the result gets its bounds.
  [[nodiscard]] IntervalOptions of(std::string_view field) const;
  // Empty unless the bounds were to be calibrated or checked.
  [[nodiscard]] std::optional<std::string_view> stoppingOf(std::size_t cell) const;
  // Call it once every bound has been found. `lead` is the quantity whose coverage may be asked for.
  void describe(Json& result, const Quantity& lead, Warnings& warnings) const;

 private:
  Input request_;
  FitView fit_;
  bool ofOneMode_;
  std::vector<std::string_view> fields_;  // to be calibrated
  std::optional<CalibratedFit> calibrated_;
};

}  // namespace hasten
