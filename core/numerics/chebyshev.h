// A table of polynomials stands in for smooth functions that are costly to evaluate and are needed at many points.
#pragma once

#include <array>
#include <functional>
#include <vector>

namespace hasten {

// Three smooth functions of one variable, tabulated together as Chebyshev series on panels half a unit wide.
class ChebyshevTable {
 public:
  using Values = std::array<double, 3>;

  // `sample` is called at rising points, so it may carry a running integral from one call to the next.
  ChebyshevTable(const std::function<Values(double)>& sample, double from, double to);

  [[nodiscard]] double from() const { return from_; }
  // Beyond either end, the value at that end.
  Values operator()(double at) const;

 private:
  static constexpr int terms = 12;
  static constexpr double width = 0.5;
  double from_;
  std::vector<std::array<Values, terms>> panels_;
};

}  // namespace hasten
