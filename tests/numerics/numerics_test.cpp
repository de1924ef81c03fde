#include <numbers>

#include "numerics/cone.h"
#include "numerics/exact_sum.h"
#include "numerics/least_squares.h"
#include "numerics/newton.h"
#include "numerics/quadrature.h"
#include "numerics/quads.h"
#include "numerics/search.h"
#include "support.h"

using namespace hasten;

TEST_CASE("two-lane exp and log agree with the library to a few units in the last place") {
  RandomStream random(1, 0);
  for (int i = 0; i < 5000; ++i) {
    const double x = uniform(random, -700, 700);
    const double small = uniform(random, -1, 1);
    const Lanes exps = laneExp(Lanes{x, small});
    REQUIRE(exps[0] == within(std::exp(x), 1e-15));
    REQUIRE(exps[1] == within(std::exp(small), 1e-15));
    const Lanes logs = laneLog(exps);
    REQUIRE(logs[0] == within(std::log(exps[0]), 1e-15));
    REQUIRE(logs[1] == within(std::log(exps[1]), 1e-15));
  }
}

TEST_CASE("four-lane exp and log agree with the library to about seven digits") {
  RandomStream random(1, 0);
  for (int i = 0; i < 5000; ++i) {
    const auto draw = [&](double size) { return static_cast<float>(uniform(random, -size, size)); };
    const Quad x{draw(60), draw(8), draw(1), draw(1e-3)};
    const Quad exps = quadExp(x);
    const Quad logs = quadLog(exps);
    for (int lane = 0; lane < 4; ++lane) {
      // Each of a few steps rounds by 6e-8, and one of them is as large as x.
      REQUIRE(exps[lane] == within(std::exp(double{x[lane]}), 3e-7 + 1e-7 * std::abs(x[lane])));
      REQUIRE(logs[lane] == within(std::log(double{exps[lane]}), 3e-7));
    }
  }
}

TEST_CASE("exponential draws taken four at a time are those of the same stream taken singly") {
  RandomStream singly(7, 3);
  Exponentials batched;
  batched.restart(singly);
  // They are compared as uniform draws, of which single precision keeps 23 bits.
  for (int i = 0; i < 1000; ++i) REQUIRE(std::exp(-batched.next()) == within(singly.uniform(), 0).margin(3e-7));
}

TEST_CASE("Newton's factors solve and invert at every size, including those that are written out") {
  RandomStream random(3, 0);
  for (int size = 1; size <= 8; ++size) {
    const Matrix<anySize> root = Matrix<anySize>::NullaryExpr(size, size, [&] { return normal(random); });
    const Matrix<anySize> identity = Matrix<anySize>::Identity(size, size);
    const Matrix<anySize> information = root.lazyProduct(root.transpose()) + identity;
    const Curvature<anySize> curvature(-information);
    // The condition number is below 100.
    CHECK((information.lazyProduct(curvature.inverse()) - identity).norm() < 1e-13);
    CHECK((information.lazyProduct(curvature.solve(root.col(0))) - root.col(0)).norm() < 1e-13);
    CHECK(curvature.concave());
    CHECK(!Curvature<anySize>(information).concave());
  }
}

TEST_CASE("an exact sum is the same in any order, where a plain one is not") {
  RandomStream random(2, 0);
  std::vector<double> terms(1000);
  for (double& term : terms) term = normal(random) * std::exp(uniform(random, -10, 20));
  std::array<double, 4> forwards{};
  std::array<double, 4> backwards{};
  long double plain = 0;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    addExactly(forwards, terms[i]);
    addExactly(backwards, terms[terms.size() - 1 - i]);
    plain += terms[i];
  }
  CHECK(forwards == backwards);
  CHECK(exactTotal(forwards) == within(static_cast<double>(plain), 1e-14));
}

TEST_CASE("critical values and tails match the printed tables") {
  // To half a unit of the tables' last digit.
  CHECK(normalCritical(0.95) == near(1.959964, 5e-7));
  CHECK(studentCritical(0.95, 1) == near(12.706, 5e-4));
  CHECK(studentCritical(0.90, 10) == near(1.812, 5e-4));
  CHECK(chiSquaredTail(3.841459, 1) == near(0.05, 1e-7));
  CHECK(fisherTail(4.102821, 2, 10) == near(0.05, 1e-7));
  // The one-sided normal tolerance factor for 10 units, 90% content and 95% confidence is 2.355.
  CHECK(noncentralStudentCdf(2.355 * std::sqrt(10), 9, normalQuantile(0.9) * std::sqrt(10)) == near(0.95, 1e-4));
  CHECK(binomialCdf(1, 4, 0.5) == within(5.0 / 16, 1e-14));
}

TEST_CASE("searches find roots, ends and the higher of two peaks") {
  CHECK(findRootFrom([](double x) { return x * x - 2; }, 0, 0.1, 10) == within(std::numbers::sqrt2, 1e-11));
  CHECK(std::isnan(findRootFrom([](double x) { return x * x + 1; }, 0, 0.1, 10)));
  CHECK(findPeak([](double x) { return x; }, 0, 1).at == 1);
  const auto twoPeaks = [](double x) {
    return std::exp(-50 * std::pow(x - 0.2, 2)) + 1.1 * std::exp(-50 * std::pow(x - 0.83, 2));
  };
  CHECK(findHighestPeak(twoPeaks, 0, 1, 8).at == near(0.83, 1e-6));
  CHECK(firstWhere([](double n) { return n * n >= 1000; }, 1, 100) == 32);
  CHECK(integrate([](double x) { return 1 / (1e-4 + x * x); }, -1, 1, 1e-10) == within(200 * std::atan(100), 1e-10));
}

TEST_CASE("Newton climbs Rosenbrock's valley, which is not concave") {
  const auto objective = [](const Vector<2>& at) {
    const double bend = at[1] - at[0] * at[0];
    Quadratic<2> q;
    q.value = -std::pow(1 - at[0], 2) - 100 * bend * bend;
    q.gradient << 2 * (1 - at[0]) + 400 * at[0] * bend, -200 * bend;
    q.hessian << -2 + 400 * bend - 800 * at[0] * at[0], 400 * at[0], 400 * at[0], -200;
    return q;
  };
  const Maximum<2> best = maximise<2>(objective, Vector<2>(-1, 2));
  CHECK(best.converged);
  CHECK((best.at - Vector<2>(1, 1)).norm() < 1e-9);
}

TEST_CASE("least squares of three points, worked by hand") {
  Eigen::MatrixXd columns(3, 2);
  columns << 1, 0, 1, 1, 1, 2;
  const LeastSquares fit = leastSquares(columns, Eigen::Vector3d(0, 2, 1));
  CHECK(fit.coefficients[0] == within(0.5, 1e-14));
  CHECK(fit.coefficients[1] == within(0.5, 1e-14));
  CHECK(fit.residualSquares == within(1.5, 1e-14));
  CHECK(fit.unscaledCovariance(1, 1) == within(0.5, 1e-14));
  columns.col(1).setConstant(7);
  CHECK_FALSE(leastSquares(columns, Eigen::Vector3d(0, 2, 1)).fullRank);
}

// With whole-number rows in three dimensions, an open cone has an edge along the cross product of two rows, or of a row
// and an axis. Integer arithmetic then decides exactly, degenerate cases included.
TEST_CASE("open directions agree with an exact search of the cone's edges") {
  using Row = std::array<double, 3>;
  int open = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    RandomStream random(3, trial);
    std::vector<Row> rows(3 + trial % 6);
    for (Row& row : rows) {
      for (int j = 0; j < 3; ++j) row[j] = std::floor(uniform(random, -2, 3));
    }
    std::vector<Row> spanning = rows;
    spanning.insert(spanning.end(), {Row{1, 0, 0}, Row{0, 1, 0}, Row{0, 0, 1}});
    bool expected = false;
    for (const Row& a : spanning) {
      for (const Row& b : spanning) {
        const Row edge{a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
        const auto allows = [&](const Row& row) { return row[0] * edge[0] + row[1] * edge[1] + row[2] * edge[2] >= 0; };
        expected = expected || (edge != Row{} && std::all_of(rows.begin(), rows.end(), allows));
      }
    }
    open += expected ? 1 : 0;
    INFO("trial " << trial);
    Eigen::MatrixXd normals(rows.size(), 3);
    for (Eigen::Index i = 0; i < normals.rows(); ++i) normals.row(i) << rows[i][0], rows[i][1], rows[i][2];
    REQUIRE(hasOpenDirection(normals) == expected);
  }
  CHECK(open > 500);
  CHECK(open < 2500);
}
