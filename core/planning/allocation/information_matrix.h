// Fisher information is a symmetric matrix that says how much some data tell about a model's parameters. That of
// independent units adds up, and the inverse of the sum is the large-sample covariance of the estimates.
//
// It is kept as UᵀDU, so that nothing cancels when one part of a test tells 10⁴⁰ times less than another. A score is a
// gradient in the parameters. Scores are folded in by Givens rotations without square roots (Gentleman 1973).
#pragma once

#include <Eigen/Core>

namespace hasten {

// A plan has at most this many parameters, so that its matrices can live on the stack.
inline constexpr int mostPlanned = 12;
using Gradient = Eigen::Matrix<double, Eigen::Dynamic, 1, Eigen::ColMajor, mostPlanned, 1>;

class InformationMatrix {
 public:
  InformationMatrix() = default;
  explicit InformationMatrix(Eigen::Index parameters) : factor_(Factor::Zero(parameters, parameters)) {}

  // These add weight × score scoreᵀ, and share × other. A matrix of size 0 adds nothing.
  void add(double weight, Gradient score);
  void add(double share, const InformationMatrix& other);

  // The matrix is the sum over i of weight(i) × score(i) score(i)ᵀ.
  [[nodiscard]] Eigen::Index size() const { return factor_.rows(); }
  [[nodiscard]] double weight(Eigen::Index i) const { return factor_(i, i); }
  [[nodiscard]] Gradient score(Eigen::Index i) const;
  // This finds the multiples of those scores that sum to `gradient`. What rounding leaves of a multiple with no weight
  // is 0.
  [[nodiscard]] Gradient resolve(const Gradient& gradient) const;

 private:
  // D is the diagonal, and U lies above it.
  using Factor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor, mostPlanned, mostPlanned>;
  Factor factor_;
};

}  // namespace hasten
