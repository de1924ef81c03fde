#include "planning/allocation/information_matrix.h"

#include <algorithm>
#include <cmath>

namespace hasten {
namespace {

// Less than this share of an entry is what rounding leaves of nothing, as when two stresses move together.
constexpr double cancelled = 1e-10;

}  // namespace

void InformationMatrix::add(double weight, Gradient score) {
  Gradient largest = Gradient::Zero(size());
  for (Eigen::Index i = 0; i < size() && weight > 0; ++i) {
    const double lead = score[i];
    const double total = factor_(i, i) + weight * lead * lead;
    if (std::abs(lead) <= cancelled * largest[i] || !(total > 0)) continue;
    const double kept = factor_(i, i) / total;
    const double taken = weight * lead / total;
    factor_(i, i) = total;
    weight *= kept;
    for (Eigen::Index k = i + 1; k < size(); ++k) {
      const double entry = score[k];
      largest[k] = std::max(largest[k], std::abs(entry));
      score[k] -= lead * factor_(i, k);
      factor_(i, k) = kept * factor_(i, k) + taken * entry;
    }
  }
}

void InformationMatrix::add(double share, const InformationMatrix& other) {
  for (Eigen::Index i = 0; i < other.size(); ++i) {
    if (share * other.weight(i) > 0) add(share * other.weight(i), other.score(i));
  }
}

Gradient InformationMatrix::score(Eigen::Index i) const {
  Gradient row = factor_.row(i).transpose();
  row[i] = 1;
  return row;
}

Gradient InformationMatrix::resolve(const Gradient& gradient) const {
  Gradient multiples(size());
  for (Eigen::Index k = 0; k < size(); ++k) {
    double rest = gradient[k];
    double largest = 0;
    for (Eigen::Index i = 0; i < k; ++i) {
      if (weight(k) == 0) largest = std::max(largest, std::abs(rest));
      rest -= multiples[i] * factor_(i, k);
    }
    multiples[k] = std::abs(rest) <= cancelled * largest ? 0 : rest;
  }
  return multiples;
}

}  // namespace hasten
