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
  double scale = 1;  // This is 1 over the determinant.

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

// Two weighted sums of the products of a few columns, taken two columns at a time. Rows are held back until there are
// enough of them to be summed in registers.
class ProductSums {
 public:
  explicit ProductSums(std::size_t pairs) : pairs_(pairs), sums_(4 * pairs * pairs) {}

  // Makes room for more rows. Each has its pairs of columns, and then its two weights.
  Lanes* more(std::size_t count) {
    constexpr std::size_t enoughHeld = 512;
    if (used_ > enoughHeld) flush();
    const std::size_t start = used_;
    used_ += count * (pairs_ + 1);
    if (held_.size() < used_) held_.resize(used_ + enoughHeld);
    return &held_[start];
  }

  void flush() {
    const Lanes* const end = held_.data() + used_;
    for (std::size_t i = 0; i < pairs_; ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        std::array<Lanes, 4> sums{};
        for (const Lanes* row = held_.data(); row < end; row += pairs_ + 1) {
          const Lanes straight = row[i] * row[j];
          const Lanes crossed = row[i] * Lanes{row[j][1], row[j][0]};
          const Lanes one = both(row[pairs_][0]);
          const Lanes other = both(row[pairs_][1]);
          sums = {sums[0] + one * straight, sums[1] + one * crossed, sums[2] + other * straight,
                  sums[3] + other * crossed};
        }
        Lanes* const to = &sums_[4 * (i * pairs_ + j)];
        to[0] += sums[0];
        to[1] += sums[1];
        to[2] += sums[2];
        to[3] += sums[3];
      }
    }
    used_ = 0;
  }

  [[nodiscard]] double at(std::size_t weight, std::size_t row, std::size_t column) const {
    const std::size_t i = std::max(row, column);
    const std::size_t j = std::min(row, column);
    return sums_[4 * (i / 2 * pairs_ + j / 2) + 2 * weight + (i + j) % 2][i % 2];
  }

 private:
  std::size_t pairs_;
  std::vector<Lanes> sums_;
  std::vector<Lanes> held_;
  std::size_t used_ = 0;
};

// Each variance k has a matrix V_k, which is the derivative of V in it.
class LinearMixedSolver {
 public:
  LinearMixedSolver(const LinearMixedModel& model, const Variances& variances)
      : model_(model),
        variances_(variances),
        terms_(model.terms()),
        pairs_(terms_ / 2 + 1),
        weights_(model.rows.size()),
        ofRows_(pairs_),
        ofBlocks_(pairs_) {
    // A row costs about 0.03 µs, and a little more for each product of two terms.
    spendWork(static_cast<double>(weights_.size()) * (0.03 + 0.0005 * terms_ * terms_));
    blocks_.reserve(model.starts.size());
    for (std::size_t block = 0; block + 1 < model.starts.size(); ++block) {
      weigh(block);
      addProducts(block);
    }
    ofRows_.flush();
    ofBlocks_.flush();
  }

  LinearMixedFit solve() {
    LinearMixedFit fit;
    // Since V is the sum of each variance times its V_k, these sums add up to Xᵀ V⁻¹ X and Xᵀ V⁻¹ y.
    Matrix<anySize> hessian = -model_.pull;
    Vector<anySize> side = model_.pull.lazyProduct(model_.pullTo) + model_.curve.tilt;
    for (int k = 0; k < componentCount; ++k) {
      fit.sensitivity[k].resize(terms_, terms_);
      for (int i = 0; i < terms_; ++i) {
        for (int j = 0; j < terms_; ++j) {
          fit.sensitivity[k](i, j) = product(k, i, j);
          hessian(i, j) -= variances_[k] * fit.sensitivity[k](i, j);
        }
        side[i] += variances_[k] * product(k, terms_, i);
      }
    }
    const Curvature<anySize> curvature(hessian);
    if (!curvature.concave()) return fit;
    fit.coefficients = curvature.solve(side);
    fit.covariance = inverseInformation<anySize>(hessian);

    const Variances squares = sumResiduals(fit);
    differentiate(fit, squares);
    const Vector<anySize> stretch = fit.coefficients - model_.pullTo;
    const double weighted = std::inner_product(squares.begin(), squares.end(), variances_.begin(), 0.0);
    const double tilted = weighted - 2 * model_.curve.tilt.dot(fit.coefficients);
    const double pulled = stretch.dot(model_.pull.lazyProduct(stretch));
    fit.misfit = tilted + pulled;
    fit.logLikelihood = model_.curve.lift - (logDeterminant_ + std::log(determinant_) + tilted +
                                             static_cast<double>(weights_.size()) * std::log(2 * std::numbers::pi)) /
                                                2;
    fit.objective = fit.logLikelihood - (pulled + (model_.restricted ? curvature.logDeterminant() : 0)) / 2;
    fit.objective += model_.curve.firstTilt * variances_[firstComponent];
    fit.score[firstComponent] += model_.curve.firstTilt;
    if (std::isnan(fit.objective)) fit.objective = -infinity;
    return fit;
  }

 private:
  using Row = LinearMixedModel::Row;

  // One log serves for many factors.
  void multiplyDeterminant(double factor) {
    determinant_ *= factor;
    if (factor > 0 && determinant_ > 1e-60 && determinant_ < 1e60) return;
    logDeterminant_ += std::log(determinant_);
    determinant_ = 1;
  }

  // Finds a block's weights and covariance, and adds its part of each trace of V⁻¹ V_k.
  void weigh(std::size_t block) {
    BlockCovariance sums{variances_[firstComponent], variances_[secondComponent]};
    // Each holds a row's share of a trace twice over: as it is for the noise, and times z.
    Lanes plain{};
    std::array<Lanes, 3> squared{};
    for (std::size_t i = model_.starts[block]; i < model_.starts[block + 1]; ++i) {
      const Row& row = model_.rows[i];
      const double variance = variances_[noiseComponent] + variances_[ownComponent] * row.z;
      const double weight = weights_[i] = 1 / variance;
      multiplyDeterminant(variance);
      const std::array parts{weight * row.a * row.a, weight * row.a * row.b, weight * row.b * row.b};
      sums.aa += parts[0];
      sums.ab += parts[1];
      sums.bb += parts[2];
      const Lanes share{weight, weight * row.z};
      plain += share;
      squared = {squared[0] + share * parts[0], squared[1] + share * parts[1], squared[2] + share * parts[2]};
    }
    multiplyDeterminant(sums.determinant());
    const double scale = sums.scale = 1 / sums.determinant();
    const Lanes diagonal = plain - scale * (sums.first * sums.along(squared[0], squared[1])[0] +
                                            sums.second * sums.along(squared[1], squared[2])[1]);
    traces_[noiseComponent] += diagonal[0];
    traces_[ownComponent] += diagonal[1];
    traces_[firstComponent] += scale * sums.along(sums.aa, sums.ab)[0];
    traces_[secondComponent] += scale * sums.along(sums.ab, sums.bb)[1];
    blocks_.push_back(sums);
  }

  // A block's columns Y are its terms, and then its response. With Q = V⁻¹ Y, this adds to each Qᵀ V_k Q.
  void addProducts(std::size_t block) {
    const BlockCovariance covariance = blocks_[block];
    const std::size_t start = model_.starts[block];
    const std::size_t count = model_.starts[block + 1] - start;
    const Row* const rows = &model_.rows[start];
    const double* const weights = &weights_[start];
    const std::size_t terms = terms_;
    const std::size_t pairs = pairs_;
    Lanes* const columns = ofRows_.more(count);
    Lanes* const alongs = ofBlocks_.more(2);
    for (std::size_t j = 0; j < pairs; ++j) {
      Lanes a{};
      Lanes b{};
      const double* x = model_.x.data() + start * terms + 2 * j;
      Lanes* to = columns + j;
      for (std::size_t i = 0; i < count; ++i, x += terms, to += pairs + 1) {
        const Row& row = rows[i];
        if (j + 1 == pairs) to[1] = Lanes{1, row.z};
        *to = j + 1 < pairs ? loadLanes(x) : terms % 2 == 0 ? Lanes{row.response, 0} : Lanes{*x, row.response};
        const Lanes weighted = weights[i] * *to;
        a += row.a * weighted;
        b += row.b * weighted;
      }
      const std::array along = covariance.along(a * covariance.scale, b * covariance.scale);
      alongs[j] = along[0];
      alongs[pairs + 1 + j] = along[1];
      a = covariance.first * along[0];
      b = covariance.second * along[1];
      to = columns + j;
      for (std::size_t i = 0; i < count; ++i, to += pairs + 1) *to = weights[i] * (*to - rows[i].a * a - rows[i].b * b);
    }
    alongs[pairs] = Lanes{1, 0};
    alongs[2 * pairs + 1] = Lanes{0, 1};
  }

  [[nodiscard]] double product(int component, int i, int j) const {
    return (component < firstComponent ? ofRows_ : ofBlocks_).at(component % 2, i, j);
  }

  // With q = V⁻¹ × the residuals and h_k = V_k q, this returns each qᵀ h_k. It sets the effects, and starts the
  // information off as h_kᵀ V⁻¹ h_l.
  Variances sumResiduals(LinearMixedFit& fit) const {
    std::array<Lanes, 2> squares{};
    // These are the products of h_k and h_l: the first two k with the first two l, and then the last two with all.
    std::array<Lanes, 6> between{};
    const auto addBetween = [&](Lanes low, Lanes high, double weight) {
      const Lanes first = weight * low;
      const Lanes last = weight * high;
      between = {between[0] + first[0] * low, between[1] + first[1] * low, between[2] + last[0] * low,
                 between[3] + last[1] * low,  between[4] + last[0] * high, between[5] + last[1] * high};
    };
    std::vector<double> residuals(weights_.size());
    fit.effects.reserve(blocks_.size());
    for (std::size_t block = 0; block < blocks_.size(); ++block) {
      const BlockCovariance covariance = blocks_[block];
      const std::size_t start = model_.starts[block];
      Lanes sums{};
      for (std::size_t i = start; i < model_.starts[block + 1]; ++i) {
        const Row& row = model_.rows[i];
        const double* const x = &model_.x[i * terms_];
        Lanes fitted{terms_ % 2 == 0 ? 0 : x[terms_ - 1] * fit.coefficients[terms_ - 1], 0};
        for (int j = 0; j + 1 < terms_; j += 2) fitted += loadLanes(x + j) * loadLanes(&fit.coefficients[j]);
        const double residual = row.response - fitted[0] - fitted[1];
        residuals[i] = residual;
        sums += weights_[i] * residual * Lanes{row.a, row.b};
      }
      const double scale = covariance.scale;
      const std::array along = covariance.along(sums[0] * scale, sums[1] * scale);
      const BlockEffects effects{covariance.first * along[0], covariance.second * along[1]};
      fit.effects.push_back(effects);

      std::array<Lanes, 2> withA{};
      std::array<Lanes, 2> withB{};
      for (std::size_t i = start; i < model_.starts[block + 1]; ++i) {
        const Row& row = model_.rows[i];
        const double q = weights_[i] * (residuals[i] - row.a * effects[0] - row.b * effects[1]);
        const std::array h{Lanes{q, row.z * q}, Lanes{row.a * along[0], row.b * along[1]}};
        addBetween(h[0], h[1], weights_[i]);
        squares[0] += q * h[0];
        const double a = weights_[i] * row.a;
        const double b = weights_[i] * row.b;
        withA = {withA[0] + a * h[0], withA[1] + a * h[1]};
        withB = {withB[0] + b * h[0], withB[1] + b * h[1]};
      }
      squares[1] += Lanes{along[0] * along[0], along[1] * along[1]};
      // Woodbury's correction is a 2 by 2 form in these sums, taken off here as two squares (Cholesky).
      const double pivot = 1 + covariance.second * covariance.bb;
      const double share = covariance.second / pivot;
      const double lean = share * covariance.ab;
      addBetween(withA[0] - lean * withB[0], withA[1] - lean * withB[1], -covariance.first * pivot * scale);
      addBetween(withB[0], withB[1], -share);
    }
    const std::array<Lanes, 6> found = between;
    fit.information.resize(componentCount, componentCount);
    for (int k = 0; k < componentCount; ++k) {
      for (int l = 0; l <= k; ++l) fit.information(k, l) = fit.information(l, k) = found[k + l / 2 * 2][l % 2];
    }
    return {squares[0][0], squares[0][1], squares[1][0], squares[1][1]};
  }

  // Finishes the score and the information by allowing for the estimated coefficients.
  void differentiate(LinearMixedFit& fit, const Variances& squares) const {
    std::array<Vector<anySize>, componentCount> withTerms;  // Each is Xᵀ V⁻¹ h_k.
    for (int k = 0; k < componentCount; ++k) {
      const double used = model_.restricted ? fit.covariance.cwiseProduct(fit.sensitivity[k]).sum() : 0;
      fit.score[k] = (squares[k] - traces_[k] + used) / 2;
      withTerms[k] = fit.sensitivity[k].lazyProduct(fit.coefficients);
      for (int j = 0; j < terms_; ++j) withTerms[k][j] = product(k, terms_, j) - withTerms[k][j];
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
  std::size_t pairs_;
  std::vector<double> weights_;
  std::vector<BlockCovariance> blocks_;
  Variances traces_{};
  // The determinant of V is the second of these, times the exponential of the first.
  double logDeterminant_ = 0;
  double determinant_ = 1;
  ProductSums ofRows_;    // These are for the noise and the rows' own variance,
  ProductSums ofBlocks_;  // and these for the two effects.
};

}  // namespace

void LinearMixedModel::resize(std::size_t rowCount, int termCount) {
  rows.resize(rowCount);
  x.resize(rowCount * termCount);
  pull.setZero(termCount, termCount);
  pullTo.setZero(termCount);
  curve.tilt.setZero(termCount);
  curve.lift = curve.firstTilt = 0;
}

std::vector<double> LinearMixedModel::weights(const Variances& variances) const {
  std::vector<double> found(rows.size());
  for (std::size_t i = 0; i < found.size(); ++i)
    found[i] = 1 / (variances[noiseComponent] + variances[ownComponent] * rows[i].z);
  return found;
}

LinearMixedFit fitLinearMixed(const LinearMixedModel& model, const Variances& variances) {
  return LinearMixedSolver(model, variances).solve();
}

}  // namespace hasten
