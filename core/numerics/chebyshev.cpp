#include "numerics/chebyshev.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace hasten {

ChebyshevTable::ChebyshevTable(const std::function<Values(double)>& sample, double from, double to)
    : from_(from), panels_(static_cast<std::size_t>(std::ceil((to - from) / width))) {
  std::array<std::array<double, terms>, terms> cosines{};
  for (int node = 0; node < terms; ++node) {
    for (int term = 0; term < terms; ++term)
      cosines[node][term] = std::cos(term * std::numbers::pi * (terms - node - 0.5) / terms);
  }
  double left = from;
  for (auto& panel : panels_) {
    for (const auto& cosine : cosines) {
      const Values values = sample(left + width * (1 + cosine[1]) / 2);
      for (int term = 0; term < terms; ++term) {
        for (int k = 0; k < 3; ++k) panel[term][k] += values[k] * cosine[term] * (term == 0 ? 1.0 : 2.0) / terms;
      }
    }
    left += width;
  }
}

// Clenshaw's recurrence.
ChebyshevTable::Values ChebyshevTable::operator()(double at) const {
  const double position = std::clamp((at - from_) / width, 0.0, static_cast<double>(panels_.size()));
  const std::size_t index = std::min(static_cast<std::size_t>(position), panels_.size() - 1);
  const double u = 2 * (position - static_cast<double>(index)) - 1;
  const auto& panel = panels_[index];
  Values next{};
  Values after{};
  for (int term = terms - 1; term > 0; --term) {
    for (int k = 0; k < 3; ++k) {
      const double value = panel[term][k] - after[k] + 2 * u * next[k];
      after[k] = next[k];
      next[k] = value;
    }
  }
  for (int k = 0; k < 3; ++k) next[k] = panel[0][k] + u * next[k] - after[k];
  return next;
}

}  // namespace hasten
