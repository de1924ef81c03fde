// Each model beyond location and scale is held against its own definition, written out here in the plainest way.
#include "life/fit/life_fit.h"
#include "model/extensions/weak_share.h"
#include "model/life/plotting_points.h"
#include "numerics/quadrature.h"
#include "support.h"

using namespace hasten;

namespace {

using Kind = Extension::Kind;

struct Wider {
  const char* name;
  std::vector<Extension> extensions{};
  bool late = false;
  std::vector<StepProfile> profiles{};
};

// The first stress is a voltage under a power law, and the second a temperature.
std::vector<Wider> widerModels() {
  const std::vector<StepProfile> ramps{{"slow", {{900, {60, 80}, {0, 80}}}}, {"fast", {{90, {90, 110}, {0, 60}}}}};
  const std::vector<StepProfile> cycles{
      {"mild", {{2, {30, 80}, {0, 60}}, {7, {30, 80}}, {9, {20, 60}, {30, 80}}}, true},
      {"harsh", {{1, {45, 110}, {20, 60}}, {3, {45, 110}}, {4, {20, 90}}}, true}};
  return {{"scatter", {{Kind::scatter, 0}}},
          {"limit", {{Kind::limit, 0}}},
          {"weak share", {{Kind::weakShare}}},
          {"late entry", {}, true},
          {"ramps", {}, false, ramps},
          {"cycles", {}, false, cycles},
          {"all at constant stress", {{Kind::scatter, 1}, {Kind::limit, 0}, {Kind::weakShare}}, true},
          {"all on cycles", {{Kind::weakShare}}, true, cycles}};
}

// These are a model's parameters in the user's terms.
struct Truth {
  const Law& law;
  double intercept = 0;
  std::array<double, 2> slopes{};
  double sigma = 1;
  std::array<double, 2> scatterSlopes{};
  double limit = 0;
  double share = 1;

  // Returns the share failed by a time, at these levels or else on this profile.
  [[nodiscard]] double failed(const LifeModel& model, const std::vector<double>& levels, const StepProfile* profile,
                              double time) const {
    const auto rate = [&](const std::vector<double>& at) {
      if (at[0] <= limit) return 0.0;
      return std::exp(-intercept - slopes[0] * std::log(at[0] - limit) - slopes[1] * model.stresses[1].x(at[1]));
    };
    double scatter = sigma;
    for (std::size_t i = 0; i < 2 && profile == nullptr; ++i)
      scatter *=
          std::exp(scatterSlopes[i] * (model.stresses[i].x(levels[i]) - model.stresses[i].x(model.stresses[i].use)));
    double exposure = profile == nullptr ? time * rate(levels) : 0;
    if (profile != nullptr) {
      // Each step is integrated alone, and whole cycles are counted.
      const double period = profile->steps.back().until;
      const double cycles = profile->repeats ? std::floor(time / period) : 0;
      const auto upTo = [&](double from, double to) {
        double sum = 0;
        for (int part = 0; part < 4 && to > from; ++part) {
          for (const Node& node : gaussNodes(from + (to - from) * part / 4, from + (to - from) * (part + 1) / 4))
            sum += node.weight * rate(profile->levelsAt(node.at));
        }
        return sum;
      };
      double from = 0;
      for (const StepProfile::Step& step : profile->steps) {
        exposure += (cycles > 0 ? cycles * upTo(from, step.until) : 0) +
                    upTo(from, std::min(step.until, time - cycles * period));
        from = step.until;
      }
    }
    return exposure > 0 ? share * law.cdf(std::log(exposure) / scatter) : 0;
  }
};

// The rows take turns at being watched, found between two looks, found at the first look, and counted twice.
LifeData drawWider(const Wider& wider, const Law& law) {
  LifeData data;
  data.model = LifeModel({Stress{&relations()[2], "V", 18}, Stress{&relations()[0], "C", 50}});
  data.model.extensions = wider.extensions;
  data.profiles = wider.profiles;
  data.stress.resize(data.stepped() ? 0 : 2);
  Truth truth{law, -1, {-3, 0.5}, 0.5};
  truth.scatterSlopes[0] = data.model.extensionOf(Kind::scatter, 0) ? -0.6 : 0;
  truth.limit = data.model.extensionOf(Kind::limit) ? 15 : 0;
  truth.intercept -= truth.limit / 10;
  truth.share = data.model.extensionOf(Kind::weakShare) ? 0.6 : 1;
  RandomStream random(5, 0);
  for (int row = 0; row < 160; ++row) {
    const std::vector<double> levels{20.0 + 8 * (row % 4), 80.0 + 30 * (row / 4 % 2)};
    const StepProfile* const profile = data.stepped() ? &data.profiles[row % 2] : nullptr;
    const auto failed = [&](double time) { return truth.failed(data.model, levels, profile, time); };
    const double end = profile != nullptr && !profile->repeats ? profile->end() : 2500;
    const double entry = wider.late ? row % 3 * 2 : 0;
    const double wanted = uniform(random, failed(entry), 1);
    const bool fails = wanted < failed(end);
    const double time = fails ? findRoot([&](double at) { return failed(at) - wanted; }, entry, end, 1e-7) : end;
    data.time.push_back(time);
    data.status.push_back(fails ? 1 : 0);
    data.lastGood.push_back(row % 7 == 1 ? (entry + 3 * time) / 4 : row % 23 == 2 ? entry : time);
    data.count.push_back(row % 5 == 0 ? 2 : 1);
    data.entry.push_back(entry);
    if (data.stepped()) data.profile.push_back(row % 2);
    for (std::size_t i = 0; i < data.stress.size(); ++i) data.stress[i].push_back(levels[i]);
  }
  return data;
}

Truth truthOf(const LifeFit& fit) {
  Truth found{fit.distribution().law,
              fit.intercept().estimate,
              {fit.coefficient(0).estimate, fit.coefficient(1).estimate},
              fit.sigma().estimate};
  for (std::size_t i = 0; i < fit.model().extensions.size(); ++i) {
    const Extension& extension = fit.model().extensions[i];
    (extension.kind == Kind::scatter ? found.scatterSlopes[extension.stress]
     : extension.kind == Kind::limit ? found.limit
                                     : found.share) = fit.extension(i).estimate;
  }
  return found;
}

// Central differences over 1e-5 are good to about a millionth of the largest derivative here.
void checkDerivatives(const std::function<Expansion(const Theta&)>& function, const Theta& theta) {
  const Expansion here = function(theta);
  for (Eigen::Index i = 0; i < theta.size(); ++i) {
    const Expansion above = function(theta + 1e-5 * Theta::Unit(theta.size(), i));
    const Expansion below = function(theta - 1e-5 * Theta::Unit(theta.size(), i));
    CHECK((above.value - below.value) / 2e-5 == near(here.gradient[i], 1e-6 * (1 + here.gradient.norm())));
    CHECK(((above.gradient - below.gradient) / 2e-5 - here.hessian.col(i)).norm() < 1e-5 * (1 + here.hessian.norm()));
  }
}

}  // namespace

TEST_CASE("each wider model has the likelihood, the predictions and the derivatives of its definition") {
  const Wider wider = GENERATE(from_range(widerModels()));
  const Distribution& distribution = distributionNamed(GENERATE("weibull", "lognormal"));
  const Law& law = distribution.law;
  INFO(wider.name << ", " << distribution.name);
  const LifeData data = drawWider(wider, law);
  const PreparedLives lives(data);
  const LifeFit fit(distribution, lives, {0.95, false});
  const Truth truth = truthOf(fit);
  const Theta& best = fit.best().theta;

  double logLikelihood = 0;
  for (std::size_t row = 0; row < data.time.size(); ++row) {
    const StepProfile* const profile = data.stepped() ? &data.profiles[row % 2] : nullptr;
    const auto failed = [&](double time) { return truth.failed(data.model, data.levels(row), profile, time); };
    const double time = data.time[row];
    const double step = 1e-7 * time;
    const double chance = !data.failed(row)   ? 1 - failed(time)
                          : data.watched(row) ? (failed(time + step) - failed(time - step)) / (2 * step)
                                              : failed(time) - failed(data.lastGood[row]);
    logLikelihood += data.count[row] * std::log(chance / (1 - failed(data.entry[row])));
    // A ramp's pieces leave about a millionth in the exposure, and a ten-thousandth between their ends.
    const Clock clock = fit.clock(lives.sample.cells[lives.cellOfRow[row]]);
    const double y = std::log(time) - lives.sample.frame.y;
    CHECK(law.cdf(clock.z(y)) == within(failed(time), 2e-4));
    if (failed(time) < 0.999 * truth.share) CHECK(clock.y(clock.z(y)) == near(y, 1e-8));
  }
  // Each failure on a ramp has its rate wrong by up to a few ten-thousandths, in either direction.
  CHECK(fit.logLikelihood() == near(logLikelihood, data.stepped() ? 5e-3 : 1e-5));

  const Usage use = data.model.atUse();
  const double life = fit.quantile(use, 0.05).estimate;
  CHECK(truth.failed(data.model, data.model.useLevels(), nullptr, life) == within(0.05, 1e-9));
  CHECK(fit.reliability(use, life).estimate == within(0.95, 1e-9));

  // The derivatives are tried away from the peak, where the gradient is not 0.
  const Theta theta = 0.97 * best;
  checkDerivatives([&](const Theta& at) { return fit.view().likelihood.at(at); }, theta);
  const UseMix one = mixOf(use, lives.sample);
  const UseMix mix =
      fit.has(Kind::scatter) ? one : mixOf(data.model.under({{0.7, {18, 50}}, {0.3, {25, 70}}}), lives.sample);
  std::vector<std::unique_ptr<Quantity>> quantities;
  quantities.push_back(fit.logQuantile(use, 0.05));
  quantities.push_back(logLife(mix, -1));
  quantities.push_back(logLifeRatio(mix, mixOf(data.model.at(std::array{30.0, 90.0}), lives.sample)));
  quantities.push_back(logSigma(fit.best().layout, localOf(one, best).logSpread.gradient));
  quantities.push_back(fit.has(Kind::weakShare) ? standardisedTimeAmongAll(law, mix, best, 5)
                                                : standardisedTime(mix, 5));
  for (const std::unique_ptr<Quantity>& quantity : quantities) {
    const Tangent tangent = quantity->at(theta);
    checkDerivatives([&](const Theta& at) { return quantity->miss(at, tangent.value + 0.1); }, theta);
    const Theta along = 1e-6 * Theta::LinSpaced(theta.size(), 1, 2);
    CHECK((quantity->at(theta + along).value - quantity->at(theta - along).value) / 2 ==
          near(tangent.gradient.dot(along), 1e-10));
    Theta moved = theta;
    quantity->impose(moved, tangent.value - 0.1);
    CHECK(quantity->at(moved).value == near(tangent.value - 0.1, 1e-8));
  }

  // A bound on a percentile is the time at which the bound on reliability is that of the percentile.
  const LifeFit profiled = fit.with({0.95});
  CHECK(profiled.reliability(use, profiled.quantile(use, 0.05).lower).lower == within(0.95, 1e-6));
}

TEST_CASE("units that enter late join the risk set of the plotted points, as worked by hand") {
  // Two units enter at 0 and two at 1.5. The risk sets at the failures are 2, 3 and 2, and a fifth had failed before.
  std::vector<CensoredRow> rows{entering(0, 2), entering(1.5, 2), {1, 1, 1}, {2, 2, 1}, {3, 3, 1}, {4, infinity, 1}};
  CHECK(firstEntry(rows) == 0);
  const std::array after{0.5, 2.0 / 3, 5.0 / 6};
  const std::vector<PlottingPoint> watched = plottingPoints(rows, 0.2);
  for (CensoredRow& row : rows) row.from -= row.from == row.to ? 0.25 : 0;
  const std::vector<PlottingPoint> inspected = plottingPoints(rows, 0.2);
  REQUIRE(watched.size() == 3);
  REQUIRE(inspected.size() == 3);
  for (std::size_t i = 0; i < 3; ++i) {
    CHECK(watched[i].p == within(0.2 + 0.8 * (after[i] + (i == 0 ? 0 : after[i - 1])) / 2, 1e-14));
    // Turnbull's iteration stops once it moves by less than 1e-10.
    CHECK(inspected[i].p == within(0.2 + 0.8 * after[i], 1e-7));
  }
}
