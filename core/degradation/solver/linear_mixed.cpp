#include "degradation/solver/linear_mixed.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

namespace hasten {
namespace {

using MixedRow = LinearMixedModel::Row;
constexpr int mostColumns = 12;
using Across = std::array<double, mostColumns>;

// The inverse of one block's covariance is W - W U K Uᵀ W, where W is that of its diagonal and U = [a b].
class BlockInverse {
 public:
  BlockInverse(std::span<const MixedRow> rows, std::span<const double> weights, const Variances& variances)
      : rows_(rows), weights_(weights) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
      aa_ += weights[i] * rows[i].a * rows[i].a;
      ab_ += weights[i] * rows[i].a * rows[i].b;
      bb_ += weights[i] * rows[i].b * rows[i].b;
    }
    const double first = variances[firstComponent];
    const double second = variances[secondComponent];
    determinant = 1 + first * aa_ + second * bb_ + first * second * std::max(aa_ * bb_ - ab_ * ab_, 0.0);
    k_ = {first * (1 + second * bb_) / determinant, -first * second * ab_ / determinant,
          second * (1 + first * aa_) / determinant};
  }

  // In place, on `width` columns stored row by row.
  void apply(double* values, int width) const {
    for (int j = 0; j < width; ++j) {
      double a = 0;
      double b = 0;
      for (std::size_t i = 0; i < rows_.size(); ++i) {
        a += weights_[i] * rows_[i].a * values[i * width + j];
        b += weights_[i] * rows_[i].b * values[i * width + j];
      }
      const double ofA = k_[0] * a + k_[1] * b;
      const double ofB = k_[1] * a + k_[2] * b;
      for (std::size_t i = 0; i < rows_.size(); ++i)
        values[i * width + j] = weights_[i] * (values[i * width + j] - rows_[i].a * ofA - rows_[i].b * ofB);
    }
  }

  // Of the inverse times each variance's own matrix.
  void addTraces(Variances& traces) const {
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const double diagonal = weights_[i] * (1 - weights_[i] * form(rows_[i].a, rows_[i].b));
      traces[noiseComponent] += diagonal;
      traces[ownComponent] += diagonal * rows_[i].z;
    }
    traces[firstComponent] += aa_ - form(aa_, ab_);
    traces[secondComponent] += bb_ - form(ab_, bb_);
  }

  double determinant;  // over that of the diagonal

 private:
  [[nodiscard]] double form(double a, double b) const { return k_[0] * a * a + 2 * k_[1] * a * b + k_[2] * b * b; }

  std::span<const MixedRow> rows_;
  std::span<const double> weights_;
  double aa_ = 0;
  double ab_ = 0;
  double bb_ = 0;
  std::array<double, 3> k_{};
};

// Sums of products, of which only the lower triangle is kept.
struct Products {
  std::array<Across, mostColumns> sums{};

  void add(const double* left, const double* right, int width, double weight = 1) {
    for (int i = 0; i < width; ++i) {
      for (int j = 0; j <= i; ++j) sums[i][j] += weight * left[i] * right[j];
    }
  }
  [[nodiscard]] double at(int i, int j) const { return sums[std::max(i, j)][std::min(i, j)]; }
  [[nodiscard]] Matrix<anySize> square(int size) const {
    Matrix<anySize> matrix(size, size);
    for (int i = 0; i < size; ++i) {
      for (int j = 0; j < size; ++j) matrix(i, j) = at(i, j);
    }
    return matrix;
  }
};

class LinearMixedSolver {
 public:
  LinearMixedSolver(const LinearMixedModel& model, const Variances& variances)
      : model_(model), variances_(variances), terms_(model.terms), width_(terms_ + 1), weights_(model.rows.size()) {
    for (std::size_t i = 0; i < weights_.size(); ++i) {
      weights_[i] = 1 / (variances[noiseComponent] + variances[ownComponent] * model.rows[i].z);
      logDeterminant_ -= i > 0 && weights_[i] == weights_[i - 1] ? lastLog_ : lastLog_ = std::log(weights_[i]);
    }
  }

  LinearMixedFit solve() {
    LinearMixedFit fit;
    Products products;
    for (std::size_t block = 0; block + 1 < model_.starts.size(); ++block) {
      const BlockInverse inverse = whiten(block);
      logDeterminant_ += std::log(inverse.determinant);
      for (std::size_t i = 0; i < plain_.size(); i += width_) products.add(&plain_[i], &weighted_[i], width_);
    }
    Matrix<anySize> hessian = -products.square(terms_);
    Vector<anySize> side(terms_);
    for (int j = 0; j < terms_; ++j) {
      hessian(j, j) -= model_.pull[j];
      side[j] = products.at(terms_, j) + model_.pull[j] * model_.pullTo[j];
    }
    const Curvature<anySize> curvature(hessian);
    if (!curvature.concave()) return fit;
    fit.coefficients = curvature.solve(side);
    fit.covariance = inverseInformation<anySize>(hessian);
    const double squares = differentiate(fit);
    const double pulled = (fit.coefficients - model_.pullTo).cwiseAbs2().dot(model_.pull);
    fit.logLikelihood =
        -(logDeterminant_ + squares + static_cast<double>(weights_.size()) * std::log(2 * std::numbers::pi)) / 2;
    fit.restricted = fit.logLikelihood - (pulled + curvature.logDeterminant()) / 2;
    if (std::isnan(fit.restricted)) fit.restricted = -infinity;
    return fit;
  }

 private:
  [[nodiscard]] std::span<const MixedRow> rowsIn(std::size_t block) const {
    return std::span(model_.rows).subspan(model_.starts[block], model_.starts[block + 1] - model_.starts[block]);
  }

  // Leaves a block's terms and response in plain_, and the inverse covariance times them in weighted_.
  BlockInverse whiten(std::size_t block) {
    const std::span<const MixedRow> rows = rowsIn(block);
    const std::size_t first = model_.starts[block];
    plain_.resize(rows.size() * width_);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (int j = 0; j < terms_; ++j) plain_[i * width_ + j] = model_.x[(first + i) * terms_ + j];
      plain_[i * width_ + terms_] = rows[i].response;
    }
    weighted_ = plain_;
    const BlockInverse inverse(rows, std::span(weights_).subspan(first, rows.size()), variances_);
    inverse.apply(weighted_.data(), width_);
    return inverse;
  }

  // With q the inverse covariance times the residuals, and h a variance's own matrix times q. Returns the residuals'
  // weighted sum of squares.
  double differentiate(LinearMixedFit& fit) {
    double squares = 0;
    Variances traces{};
    std::array<Products, 4> own;  // of the weighted terms and q, through each variance's matrix
    Products between;             // of the h
    std::array<Across, 4> withTerms{};
    std::vector<double> h;
    std::vector<double> weightedH;
    for (std::size_t block = 0; block + 1 < model_.starts.size(); ++block) {
      const std::span<const MixedRow> rows = rowsIn(block);
      const BlockInverse inverse = whiten(block);
      inverse.addTraces(traces);
      Across alongA{};
      Across alongB{};
      for (std::size_t i = 0; i < rows.size(); ++i) {
        double* const row = &weighted_[i * width_];
        double residual = rows[i].response;
        for (int j = 0; j < terms_; ++j) {
          row[terms_] -= row[j] * fit.coefficients[j];
          residual -= plain_[i * width_ + j] * fit.coefficients[j];
        }
        squares += residual * row[terms_];
        own[noiseComponent].add(row, row, width_);
        own[ownComponent].add(row, row, width_, rows[i].z);
        for (int j = 0; j < width_; ++j) {
          alongA[j] += rows[i].a * row[j];
          alongB[j] += rows[i].b * row[j];
        }
      }
      own[firstComponent].add(alongA.data(), alongA.data(), width_);
      own[secondComponent].add(alongB.data(), alongB.data(), width_);
      fit.effects.push_back(
          {variances_[firstComponent] * alongA[terms_], variances_[secondComponent] * alongB[terms_]});

      h.clear();
      for (std::size_t i = 0; i < rows.size(); ++i) {
        const double q = weighted_[i * width_ + terms_];
        for (const double each : {q, rows[i].z * q, rows[i].a * alongA[terms_], rows[i].b * alongB[terms_]})
          h.push_back(each);
      }
      weightedH = h;
      inverse.apply(weightedH.data(), 4);
      for (std::size_t i = 0; i < h.size(); i += 4) between.add(&h[i], &weightedH[i], 4);
    }

    fit.information = between.square(4);
    for (int k = 0; k < 4; ++k) {
      fit.sensitivity[k] = own[k].square(terms_);
      fit.score[k] =
          (own[k].at(terms_, terms_) - traces[k] + fit.covariance.cwiseProduct(fit.sensitivity[k]).sum()) / 2;
      for (int j = 0; j < terms_; ++j) withTerms[k][j] = own[k].at(terms_, j);
    }
    for (int k = 0; k < 4; ++k) {
      for (int l = 0; l < 4; ++l) {
        for (int i = 0; i < terms_; ++i) {
          for (int j = 0; j < terms_; ++j)
            fit.information(k, l) -= withTerms[k][i] * fit.covariance(i, j) * withTerms[l][j];
        }
      }
    }
    fit.information /= 2;
    return squares;
  }

  const LinearMixedModel& model_;
  Variances variances_;
  int terms_;
  int width_;
  std::vector<double> weights_;
  std::vector<double> plain_;
  std::vector<double> weighted_;
  double logDeterminant_ = 0;
  double lastLog_ = 0;
};

Quadratic<anySize> inFreeVariances(const LinearMixedFit& fit, const std::array<bool, 4>& free) {
  Quadratic<anySize> part(4);
  part.hessian = -fit.information;
  for (int k = 0; k < 4; ++k) {
    part.gradient[k] = fit.score[k];
    // Two variances that the readings cannot tell apart still have a sum.
    part.hessian(k, k) *= 1 + 1e-6;
  }
  for (int k = 0; k < 4; ++k) {
    if (!free[k] || !(fit.information(k, k) > 0)) part.hold(k);
  }
  return part;
}

// Newton's step, with any variance that it would take below its least stopped there, and the others found again.
Variances nextVariances(const LinearMixedFit& fit, const Variances& now, const std::array<bool, 4>& free,
                        const Variances& least) {
  Quadratic<anySize> part = inFreeVariances(fit, free);
  Variances next = now;
  for (int round = 0; round < 4; ++round) {
    const Curvature<anySize> curvature(part.hessian);
    const Vector<anySize> step = curvature.concave()
                                     ? curvature.solve(part.gradient)
                                     : Vector<anySize>(-part.gradient.cwiseQuotient(part.hessian.diagonal()));
    int stopped = -1;
    double soonest = 1;
    for (int k = 0; k < 4; ++k) {
      // From far above, Newton overshoots; so a variance that is clearly not 0 falls to a fifth at most.
      const double lowest = now[k] * now[k] * fit.information(k, k) > 0.1 ? std::max(least[k], now[k] / 5) : least[k];
      if (step[k] == 0) continue;
      next[k] = std::max(now[k] + step[k], lowest);
      if (const double reach = (lowest - now[k]) / step[k]; step[k] < 0 && reach < soonest) {
        soonest = reach;
        stopped = k;
      }
    }
    if (stopped < 0) break;
    part.gradient += part.hessian.col(stopped) * (next[stopped] - now[stopped]);
    part.hold(stopped);
  }
  return next;
}

}  // namespace

LinearMixedFit fitLinearMixed(const LinearMixedModel& model, const Variances& variances) {
  return LinearMixedSolver(model, variances).solve();
}

LinearMixedFit improveVariances(const LinearMixedModel& model, Variances& variances, const std::array<bool, 4>& free,
                                const Variances& least, int steps) {
  LinearMixedFit fit = fitLinearMixed(model, variances);
  for (int step = 0; step < steps && std::isfinite(fit.restricted); ++step) {
    Variances next = nextVariances(fit, variances, free, least);
    double gain = 0;
    for (int k = 0; k < 4; ++k) gain += std::abs(fit.score[k] * (next[k] - variances[k]));
    if (gain < 1e-7) break;
    for (int halving = 0;; ++halving) {
      if (halving == 6) return fit;
      LinearMixedFit trial = fitLinearMixed(model, next);
      if (trial.restricted >= fit.restricted) {
        fit = std::move(trial);
        variances = next;
        break;
      }
      for (int k = 0; k < 4; ++k) next[k] = variances[k] + (next[k] - variances[k]) / 3;
    }
  }
  return fit;
}

Matrix<anySize> covarianceOfVariances(const LinearMixedFit& fit, const std::array<bool, 4>& free) {
  const Quadratic<anySize> part = inFreeVariances(fit, free);
  Matrix<anySize> covariance = inverseInformation<anySize>(part.hessian);
  for (int k = 0; k < 4; ++k) {
    if (!free[k] || !(fit.information(k, k) > 0)) covariance(k, k) = 0;
  }
  return covariance;
}

}  // namespace hasten
