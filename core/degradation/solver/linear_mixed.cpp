#include "degradation/solver/linear_mixed.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "numerics/lanes.h"
#include "numerics/work.h"

namespace hasten {
namespace {

// The covariance of one block. With W the inverse of its diagonal and U = [a b], it keeps the three sums in Uᵀ W U.
struct BlockCovariance {
  double first;
  double second;
  double aa = 0;
  double ab = 0;
  double bb = 0;

  // This is the determinant of V, divided by that of its diagonal.
  [[nodiscard]] double determinant() const {
    return 1 + first * aa + second * bb + first * second * std::max(aa * bb - ab * ab, 0.0);
  }

  // Turns Uᵀ W y into Uᵀ V⁻¹ y, times the determinant. Then V⁻¹ y = W (y - U diag(first, second) Uᵀ V⁻¹ y).
  template <class Number>
  [[nodiscard]] std::array<Number, 2> along(Number a, Number b) const {
    return {(1 + second * bb) * a - second * ab * b, (1 + first * aa) * b - first * ab * a};
  }
};

// Sums of the products of a few columns, taken two columns at a time. Only the lower triangle is kept.
class ProductSums {
 public:
  explicit ProductSums(std::size_t pairs) : pairs_(pairs), sums_(2 * pairs * pairs) {}

  void add(const Lanes* row, double weight) {
    for (std::size_t i = 0; i < pairs_; ++i) {
      const Lanes scaled = weight * row[i];
      const Lanes even = both(scaled[0]);
      const Lanes odd = both(scaled[1]);
      Lanes* const sums = &sums_[2 * i * pairs_];
      for (std::size_t j = 0; j <= i; ++j) {
        sums[2 * j] += even * row[j];
        sums[2 * j + 1] += odd * row[j];
      }
    }
  }

  [[nodiscard]] double at(std::size_t row, std::size_t column) const {
    const std::size_t i = std::max(row, column);
    const std::size_t j = std::min(row, column);
    return sums_[2 * (i / 2 * pairs_ + j / 2) + i % 2][j % 2];
  }

 private:
  std::size_t pairs_;
  std::vector<Lanes> sums_;
};

// Each variance k has a matrix V_k, which is the derivative of V in it.
class LinearMixedSolver {
 public:
  LinearMixedSolver(const LinearMixedModel& model, const Variances& variances)
      : model_(model), variances_(variances), terms_(model.terms()), weights_(model.rows.size()) {
    // A row costs about 0.04 µs, and a thousandth of one for each product of two terms.
    spendWork(static_cast<double>(weights_.size()) * (0.04 + 0.001 * terms_ * terms_));
    blocks_.reserve(model.starts.size());
    for (std::size_t block = 0; block + 1 < model.starts.size(); ++block) weigh(block);
  }

  LinearMixedFit solve() {
    LinearMixedFit fit;
    const std::vector<ProductSums> products = sumProducts();
    // Since V is the sum of each variance times its V_k, these sums add up to Xᵀ V⁻¹ X and Xᵀ V⁻¹ y.
    Matrix<anySize> hessian = -model_.pull;
    Vector<anySize> side = model_.pull.lazyProduct(model_.pullTo);
    for (int k = 0; k < componentCount; ++k) {
      fit.sensitivity[k].resize(terms_, terms_);
      for (int i = 0; i < terms_; ++i) {
        for (int j = 0; j < terms_; ++j) {
          fit.sensitivity[k](i, j) = products[k].at(i, j);
          hessian(i, j) -= variances_[k] * products[k].at(i, j);
        }
        side[i] += variances_[k] * products[k].at(terms_, i);
      }
    }
    const Curvature<anySize> curvature(hessian);
    if (!curvature.concave()) return fit;
    fit.coefficients = curvature.solve(side);
    fit.covariance = inverseInformation<anySize>(hessian);

    const Variances squares = sumResiduals(fit);
    differentiate(fit, products, squares);
    const Vector<anySize> stretch = fit.coefficients - model_.pullTo;
    const double weighted = std::inner_product(squares.begin(), squares.end(), variances_.begin(), 0.0);
    fit.logLikelihood =
        -(logDeterminant() + weighted + static_cast<double>(weights_.size()) * std::log(2 * std::numbers::pi)) / 2;
    fit.objective =
        fit.logLikelihood -
        (stretch.dot(model_.pull.lazyProduct(stretch)) + (model_.restricted ? curvature.logDeterminant() : 0)) / 2;
    if (std::isnan(fit.objective)) fit.objective = -infinity;
    return fit;
  }

 private:
  using Row = LinearMixedModel::Row;

  // Finds a block's weights and covariance, and adds its part of each trace of V⁻¹ V_k.
  void weigh(std::size_t block) {
    BlockCovariance sums{variances_[firstComponent], variances_[secondComponent]};
    // Each holds a row's share of a trace twice over: as it is for the noise, and times z.
    Lanes plain{};
    std::array<Lanes, 3> squared{};
    for (std::size_t i = model_.starts[block]; i < model_.starts[block + 1]; ++i) {
      const Row& row = model_.rows[i];
      const double weight = weights_[i] = 1 / (variances_[noiseComponent] + variances_[ownComponent] * row.z);
      const std::array parts{weight * row.a * row.a, weight * row.a * row.b, weight * row.b * row.b};
      sums.aa += parts[0];
      sums.ab += parts[1];
      sums.bb += parts[2];
      const Lanes share{weight, weight * row.z};
      plain += share;
      for (std::size_t j = 0; j < parts.size(); ++j) squared[j] += share * parts[j];
    }
    const double determinant = sums.determinant();
    const Lanes diagonal = plain - (sums.first * sums.along(squared[0], squared[1])[0] +
                                    sums.second * sums.along(squared[1], squared[2])[1]) /
                                       determinant;
    traces_[noiseComponent] += diagonal[0];
    traces_[ownComponent] += diagonal[1];
    traces_[firstComponent] += sums.along(sums.aa, sums.ab)[0] / determinant;
    traces_[secondComponent] += sums.along(sums.ab, sums.bb)[1] / determinant;
    blocks_.push_back(sums);
  }

  [[nodiscard]] double logDeterminant() const {
    std::vector<double> factors = weights_;
    for (const BlockCovariance& block : blocks_) factors.push_back(1 / block.determinant());
    if (!std::all_of(factors.begin(), factors.end(), [](double factor) { return factor > 0; })) return none;
    takeLogs(factors);
    return -std::accumulate(factors.begin(), factors.end(), 0.0);
  }

  // Replaces a block's columns Y by Q = V⁻¹ Y, and adds Qᵀ V_k Q to the k-th sums. Each row has `pairs` of columns.
  void addBlock(std::size_t block, std::vector<Lanes>& columns, std::size_t pairs, std::vector<ProductSums>& sums) {
    const BlockCovariance& covariance = blocks_[block];
    const std::size_t count = columns.size() / pairs;
    const Row* const rows = &model_.rows[model_.starts[block]];
    const double* const weights = &weights_[model_.starts[block]];
    const double scale = 1 / covariance.determinant();
    for (std::size_t j = 0; j < pairs; ++j) {
      Lanes a{};
      Lanes b{};
      for (std::size_t i = 0; i < count; ++i) {
        const Lanes weighted = weights[i] * columns[i * pairs + j];
        a += rows[i].a * weighted;
        b += rows[i].b * weighted;
      }
      const std::array along = covariance.along(a * scale, b * scale);
      alongA_[j] = along[0];
      alongB_[j] = along[1];
      a = covariance.first * along[0];
      b = covariance.second * along[1];
      for (std::size_t i = 0; i < count; ++i)
        columns[i * pairs + j] = weights[i] * (columns[i * pairs + j] - rows[i].a * a - rows[i].b * b);
    }
    for (std::size_t i = 0; i < count; ++i) {
      sums[noiseComponent].add(&columns[i * pairs], 1);
      sums[ownComponent].add(&columns[i * pairs], rows[i].z);
    }
    sums[firstComponent].add(alongA_.data(), 1);
    sums[secondComponent].add(alongB_.data(), 1);
  }

  // The columns are the terms, and then the response.
  std::vector<ProductSums> sumProducts() {
    const std::size_t pairs = terms_ / 2 + 1;
    std::vector<ProductSums> sums(componentCount, ProductSums(pairs));
    std::vector<Lanes> columns;
    for (std::size_t block = 0; block < blocks_.size(); ++block) {
      columns.resize((model_.starts[block + 1] - model_.starts[block]) * pairs);
      Lanes* to = columns.data();
      for (std::size_t i = model_.starts[block]; i < model_.starts[block + 1]; ++i) {
        const double* const x = &model_.x[i * terms_];
        const double response = model_.rows[i].response;
        for (int j = 0; j + 1 < terms_; j += 2) *to++ = loadLanes(x + j);
        *to++ = terms_ % 2 == 0 ? Lanes{response, 0} : Lanes{x[terms_ - 1], response};
      }
      addBlock(block, columns, pairs, sums);
    }
    return sums;
  }

  // With q = V⁻¹ × the residuals and h_k = V_k q, this returns each qᵀ h_k. It sets the effects, and starts the
  // information off as h_kᵀ V⁻¹ h_l.
  Variances sumResiduals(LinearMixedFit& fit) const {
    std::array<Lanes, 2> squares{};
    ProductSums between(2);
    std::vector<double> residuals;
    fit.effects.reserve(blocks_.size());
    for (std::size_t block = 0; block < blocks_.size(); ++block) {
      const BlockCovariance& covariance = blocks_[block];
      const std::size_t start = model_.starts[block];
      residuals.resize(model_.starts[block + 1] - start);
      Lanes sums{};
      for (std::size_t i = start; i < model_.starts[block + 1]; ++i) {
        const Row& row = model_.rows[i];
        double residual = row.response;
        for (int j = 0; j < terms_; ++j) residual -= model_.x[i * terms_ + j] * fit.coefficients[j];
        residuals[i - start] = residual;
        sums += weights_[i] * residual * Lanes{row.a, row.b};
      }
      const double scale = 1 / covariance.determinant();
      const std::array along = covariance.along(sums[0] * scale, sums[1] * scale);
      const BlockEffects effects{covariance.first * along[0], covariance.second * along[1]};
      fit.effects.push_back(effects);

      std::array<Lanes, 2> withA{};
      std::array<Lanes, 2> withB{};
      for (std::size_t i = start; i < model_.starts[block + 1]; ++i) {
        const Row& row = model_.rows[i];
        const double q = weights_[i] * (residuals[i - start] - row.a * effects[0] - row.b * effects[1]);
        const std::array h{Lanes{q, row.z * q}, Lanes{row.a * along[0], row.b * along[1]}};
        between.add(h.data(), weights_[i]);
        squares[0] += q * h[0];
        for (std::size_t j = 0; j < h.size(); ++j) {
          withA[j] += weights_[i] * row.a * h[j];
          withB[j] += weights_[i] * row.b * h[j];
        }
      }
      squares[1] += Lanes{along[0] * along[0], along[1] * along[1]};
      // Woodbury's correction is a 2 by 2 form in these sums, taken off here as two squares (Cholesky).
      const double lean = covariance.second * covariance.ab / (1 + covariance.second * covariance.bb);
      for (std::size_t j = 0; j < withA.size(); ++j) withA[j] -= lean * withB[j];
      between.add(withA.data(), -covariance.first * (1 + covariance.second * covariance.bb) * scale);
      between.add(withB.data(), -covariance.second / (1 + covariance.second * covariance.bb));
    }
    fit.information.resize(componentCount, componentCount);
    for (int k = 0; k < componentCount; ++k) {
      for (int l = 0; l < componentCount; ++l) fit.information(k, l) = between.at(k, l);
    }
    return {squares[0][0], squares[0][1], squares[1][0], squares[1][1]};
  }

  // Finishes the score and the information by allowing for the estimated coefficients.
  void differentiate(LinearMixedFit& fit, const std::vector<ProductSums>& products, const Variances& squares) const {
    std::array<Vector<anySize>, componentCount> withTerms;  // Each is Xᵀ V⁻¹ h_k.
    for (int k = 0; k < componentCount; ++k) {
      const double used = model_.restricted ? fit.covariance.cwiseProduct(fit.sensitivity[k]).sum() : 0;
      fit.score[k] = (squares[k] - traces_[k] + used) / 2;
      withTerms[k] = fit.sensitivity[k].lazyProduct(fit.coefficients);
      for (int j = 0; j < terms_; ++j) withTerms[k][j] = products[k].at(terms_, j) - withTerms[k][j];
    }
    for (int k = 0; k < componentCount; ++k) {
      const Vector<anySize> moved = fit.covariance.lazyProduct(withTerms[k]);
      for (int l = 0; l < componentCount; ++l)
        fit.information(k, l) = (fit.information(k, l) - moved.dot(withTerms[l])) / 2;
    }
  }

  const LinearMixedModel& model_;
  Variances variances_;
  int terms_;
  std::vector<double> weights_;
  std::vector<BlockCovariance> blocks_;
  Variances traces_{};
  // These hold Uᵀ V⁻¹ Y for the block in hand.
  std::array<Lanes, mostParameters / 2 + 1> alongA_{};
  std::array<Lanes, mostParameters / 2 + 1> alongB_{};
};

}  // namespace

void LinearMixedModel::resize(std::size_t rowCount, int termCount) {
  rows.resize(rowCount);
  x.resize(rowCount * termCount);
  pull.setZero(termCount, termCount);
  pullTo.setZero(termCount);
}

LinearMixedFit fitLinearMixed(const LinearMixedModel& model, const Variances& variances) {
  return LinearMixedSolver(model, variances).solve();
}

}  // namespace hasten
