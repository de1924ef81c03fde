#include "life/results/life_curves.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "life/fit/either_law.h"
#include "numerics/search.h"

namespace hasten {
namespace {

// Past this many failures the two kinds of band differ by less than a line's width, and Wald's costs nothing.
constexpr double manyFailures = 5000;
// This many simulated tests place the end of a band to about the width of its line.
constexpr int testsAtBandEnd = 500;

// A place along a band: what to bound there, and where that is on the band's axis.
struct BandPlace {
  double along;
  Usage at;
  double p;
};

// Calibrating every point would take seconds, and the correction changes slowly. So it is found roughly at the ends,
// and as for the answer at place `lead`, and is drawn straight between them.
std::vector<Estimate> bandOf(const LifeFit& fit, const std::vector<BandPlace>& places, std::size_t lead) {
  IntervalOptions rough = fit.interval();
  rough.tests = testsAtBandEnd;
  const Roots middle = fit.roots(places[lead].at, places[lead].p);
  const auto rootsAt = [&](std::size_t i) {
    return i == lead ? middle : fit.with(rough).roots(places[i].at, places[i].p);
  };
  const std::array ends{rootsAt(0), rootsAt(places.size() - 1)};
  std::vector<Estimate> band;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const Roots& end = ends[i < lead ? 0 : 1];
    const double reach = (i < lead ? places.front() : places.back()).along - places[lead].along;
    const double part = reach == 0 ? 0 : (places[i].along - places[lead].along) / reach;
    const Bounds between{middle.at.lower + part * (end.at.lower - middle.at.lower),
                         middle.at.upper + part * (end.at.upper - middle.at.upper)};
    band.push_back(fit.quantile(places[i].at, places[i].p, {between, middle.calibrated && end.calibrated}));
  }
  return band;
}

std::vector<Estimate> bandThrough(const std::vector<LifeFit>& laws, const std::vector<BandPlace>& places,
                                  std::size_t lead) {
  std::vector<Estimate> band = bandOf(laws.front(), places, lead);
  for (const LifeFit& other : std::span(laws).subspan(1)) {
    const std::vector<Estimate> own = bandOf(other, places, lead);
    for (std::size_t i = 0; i < band.size(); ++i) band[i] = takingIn(band[i], own[i]);
  }
  return band;
}

// Moves the nearest of evenly spaced points to `wanted`, and says which that is.
std::size_t snapTo(std::vector<double>& points, double wanted) {
  const auto nearest = std::min_element(
      points.begin(), points.end(), [&](double a, double b) { return std::abs(a - wanted) < std::abs(b - wanted); });
  *nearest = wanted;
  return nearest - points.begin();
}

// `clock` is the fit for these rows, whose log times are `shift` less than the user's.
LevelOnPaper levelOnPaper(const LifeFit& fit, const Usage& at, std::vector<CensoredRow> rows, const Clock& clock,
                          double shift) {
  const Law& law = fit.distribution().law;
  const double before = law.cdf(clock.z(firstEntry(rows)));
  LevelOnPaper level{{}, fit.mu(at), clock.sigma(), paperPoints(std::move(rows), law, shift, before), {}};
  if (!fit.has(Extension::Kind::weakShare) || std::isinf(level.mu)) return level;
  // The curve runs from a thousandth of the weak units to well after the last of them.
  for (const double z : evenlySpaced(law.quantile(1e-3), law.quantile(0.999) + 2, 40)) {
    const double y = level.mu + level.sigma * z;
    const double height = clock.z(y - shift);
    level.curve.push_back({law.cdf(height), height, y});
  }
  return level;
}

std::vector<LevelOnPaper> levelsOnPaper(const LifeFit& fit, const Usage& use) {
  const PreparedLives& lives = fit.lives();
  std::vector<LevelOnPaper> levels;
  for (std::size_t cell = 0; cell < lives.sample.histories.size() && !fit.limiting(); ++cell) {
    const Clock inUse = fit.clock(use);
    std::vector<CensoredRow> rows = residuals(fit, cell);
    // A weak unit's life has an end, so a survivor of nearly all such lives is placed at a finite time.
    const double furthest = fit.mu(use) - lives.sample.frame.y + 40 * inUse.sigma();
    const auto moved = [&](double z) { return std::isinf(z) ? z : std::min(inUse.y(z), furthest); };
    for (CensoredRow& row : rows) row = {moved(row.from), moved(row.to), row.count};
    levels.push_back(levelOnPaper(fit, use, std::move(rows), inUse, lives.sample.frame.y));
  }
  for (const std::size_t i : lives.lowestFirst()) {
    const Cell& cell = lives.sample.cells[i];
    levels.push_back(levelOnPaper(fit, fit.model().at(lives.levels[i]), rowsOf(lives.sample, cell), fit.clock(cell),
                                  lives.sample.frame.y + lives.offsets[i]));
    levels.back().stress = lives.levels[i];
  }
  return levels;
}

LifeAgainstStress lifeAgainstStress(const LifeData& data, const std::vector<LifeFit>& laws, std::size_t index,
                                    double p) {
  const LifeFit& fit = laws.front();
  const Stress& stress = data.model.stresses[index];
  const Bounds tested = data.tested(index);
  const auto at = [&](double level) {
    std::vector<double> levels = data.model.useLevels();
    levels[index] = level;
    return data.model.at(levels);
  };
  LifeAgainstStress curve{index, {}, {}, {}, {}};
  curve.stress = stress.levelsAlong(std::min(tested.lower, stress.use), std::max(tested.upper, stress.use), 15);
  const LifeFit quick = fit.withWaldBounds();
  std::vector<BandPlace> places;
  for (const double level : curve.stress) {
    places.push_back({stress.x(level), at(level), p});
    curve.median.push_back(quick.quantile(at(level), 0.5).estimate);
  }
  // The band is calibrated at use. If that lies between two levels it is a place of its own, which is dropped again,
  // since the page spaces the levels evenly.
  const auto lead = std::lower_bound(curve.stress.begin(), curve.stress.end(), stress.use) - curve.stress.begin();
  const bool between = curve.stress[lead] != stress.use;
  if (between) places.insert(places.begin() + lead, {stress.x(stress.use), at(stress.use), p});
  curve.life = bandThrough(laws, places, lead);
  if (between) curve.life.erase(curve.life.begin() + lead);
  if (data.stepped()) return curve;
  for (const std::size_t i : rowsToDraw(data, data.stress[index])) {
    const double level = data.stress[index][i];
    const Condition own = data.model.at(data.levels(i));
    // A time cannot be moved by a slope that the data do not fix.
    const double moved = own.x == at(level).x && own.levels == at(level).levels ? at(level).offset - own.offset
                                                                                : fit.mu(at(level)) - fit.mu(own);
    const double shift = moved - data.thresholdShift(i);
    if (std::isfinite(shift))
      curve.times.push_back({level, data.time[i] * std::exp(shift), data.failed(i), data.units(i)});
  }
  return curve;
}

double shareThatCanFail(const LifeFit& fit) {
  const std::optional<std::size_t> share = fit.model().extensionOf(Extension::Kind::weakShare);
  return share ? fit.withWaldBounds().extension(*share).estimate : 1;
}

void addResiduals(const LifeFit& fit, LifeCurves& curves) {
  const LifeSample& sample = fit.lives().sample;
  const Law& law = fit.distribution().law;
  const double median = law.quantile(shareThatCanFail(fit) / 2);
  std::vector<UnitMark> marks;
  std::vector<CensoredRow> pooled;
  for (std::size_t cell = 0; cell < sample.cells.size(); ++cell) {
    const double logFitted = sample.frame.y + fit.lives().offsets[cell] + fit.clock(sample.cells[cell]).y(median);
    for (const CensoredRow& row : residuals(fit, cell)) {
      const bool failed = std::isfinite(row.to);
      const double residual = !failed ? row.from : std::isfinite(row.from) ? (row.from + row.to) / 2 : row.to;
      if (!isEntry(row)) marks.push_back({logFitted, residual, failed, row.count});
      pooled.push_back(row);
    }
  }
  for (const std::size_t i : spreadOut(marks))
    curves.residuals.push_back({std::exp(marks[i].across), marks[i].value, marks[i].failed, marks[i].units});
  const double before = law.cdf(firstEntry(pooled));
  curves.residualsOnPaper = paperPoints(std::move(pooled), law, 0, before);
}

std::vector<Sample> profileOf(const LifeFit& fit, const Usage& use, double p, int points) {
  Estimate life = fit.quantile(use, p);
  // With no estimate, the curve is drawn about the bounds that exist.
  if (!std::isfinite(life.estimate))
    life.estimate = !std::isfinite(life.upper) ? 10 * life.lower
                    : std::isnan(life.lower)   ? life.upper / 10
                                               : std::sqrt(life.lower * life.upper);
  if (!std::isfinite(life.estimate)) return {};
  const auto end = [&](double bound, double otherwise) {
    return life.estimate * std::pow(bound > 0 && std::isfinite(bound) ? bound / life.estimate : otherwise, 1.6);
  };
  return sampled(logSpaced(end(life.lower, 0.01),
                           end(life.oneSided ? life.estimate * life.estimate / life.lower : life.upper, 100), points),
                 [&](double at) { return fit.relativeLikelihood(use, p, at); });
}

// Refits with from half to one and a half times a slope, or half to twice sigma. The calibration is taken to stay as it
// is.
Assumption varied(const LifeData& data, const std::vector<LifeFit>& laws, const UseProfile& profile, double p,
                  std::optional<std::size_t> term) {
  const LifeFit& fit = laws.front();
  const auto roots = mapped(laws, [&](const LifeFit& law) { return law.roots(data.model.under(profile), p); });
  const int count = data.time.size() > 20'000 ? 3 : 11;
  Assumption found{term ? std::optional(data.model.terms[*term].stress) : std::nullopt, {}, {}};
  LifeData other = data;
  for (const double factor : term ? evenlySpaced(0.5, 1.5, count) : logSpaced(0.5, 2, count)) {
    const double value = factor * (term ? data.model.terms[*term].known : fit.distribution().sigma).value_or(0);
    if (term) other.model.terms[*term].known = value;
    try {
      const PreparedLives lives(other);
      const auto lifeUnder = [&](std::size_t law) {
        const Distribution& distribution = laws[law].distribution();
        return LifeFit(term ? distribution : distribution.withSigma(value), lives, fit.interval())
            .quantile(other.model.under(profile), p, roots[law]);
      };
      found.life.push_back(laws.size() > 1 ? takingIn(lifeUnder(0), lifeUnder(1)) : lifeUnder(0));
      found.values.push_back(value);
    } catch (const Refusal&) {
      continue;  // the curve has a gap
    }
  }
  return found;
}

}  // namespace

std::vector<double> paperHeights(const Law& law, double p, int count, std::size_t& lead, double most) {
  if (p >= most) p = most / 2;
  // They are even among the units that can fail, and so crowd where the curve levels off.
  std::vector<double> heights =
      evenlySpaced(law.quantile(std::min(0.005, p / most)), law.quantile(std::max(0.99, p / most)), count);
  for (double& z : heights) z = most < 1 ? law.quantile(most * law.cdf(z)) : z;
  lead = snapTo(heights, law.quantile(p));
  return heights;
}

LifeCurves drawLife(const LifeData& data, const std::vector<LifeFit>& laws, const UseProfile& profile, double p) {
  const LifeFit& fit = laws.front();
  const Law& law = fit.distribution().law;
  const Usage use = data.model.under(profile);
  const bool many = fit.lives().sample.failures() > manyFailures;
  const std::vector<LifeFit> banded = mapped(laws, [&](const LifeFit& each) {
    IntervalOptions interval = each.interval();
    if (many && each.view().likelihood.restraint() == Restraint::absent) interval.likelihood = false;
    return each.with(interval);
  });
  LifeCurves curves;
  std::size_t lead = 0;
  const double most = shareThatCanFail(fit);
  const std::vector<double> heights = paperHeights(law, p, 23, lead, most);
  std::vector<BandPlace> places;
  places.reserve(heights.size());
  for (const double z : heights) places.push_back({z, use, places.size() == lead && p < most ? p : law.cdf(z)});
  const std::vector<Estimate> band = bandThrough(banded, places, lead);
  const Clock clock = fit.clock(use);
  for (std::size_t i = 0; i < band.size(); ++i) {
    // A central difference over this step in log time is good to about ten digits.
    constexpr double step = 1e-5;
    const double y = clock.y(heights[i]);
    const double pace = (clock.z(y + step) - clock.z(y - step)) / (2 * step);
    curves.use.push_back(
        {{places[i].p, heights[i]}, band[i], -law.logSurvival(heights[i]).first * pace / band[i].estimate});
  }
  if (!fit.boundOnly()) {
    curves.levels = levelsOnPaper(fit, use);
    if (!fit.limiting()) addResiduals(fit, curves);
    curves.profile = profileOf(banded.front(), use, p, many ? 17 : 49);
  }
  for (std::size_t i = 0; i < data.model.stresses.size(); ++i) {
    const std::optional<std::size_t> term = data.model.termOf(i);
    if (term) curves.lifeStress.push_back(lifeAgainstStress(data, banded, i, p));
    if (term && data.model.terms[*term].known) curves.assumptions.push_back(varied(data, banded, profile, p, term));
  }
  if (fit.sigmaAssumed()) curves.assumptions.push_back(varied(data, banded, profile, p, {}));
  for (const std::size_t i : rowsToDraw(data, data.profile))
    curves.onSteps.push_back({data.profile[i], data.time[i], data.failed(i), data.units(i)});
  return curves;
}

}  // namespace hasten
