#include "model/inference/profile.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "numerics/search.h"
#include "numerics/work.h"

namespace hasten {
namespace {

// These are the microseconds that imposing a claim takes, in all and for each entry of the Hessian.
constexpr double workOfStep = 0.3;
constexpr double workOfEntry = 0.01;
// This tau stands for the edge of the real models, at which sigma is infinite.
constexpr double tauAtEdge = 1e-12;
// A search for a bound gives up this many standard errors from the estimate, unless it is told how far to go.
constexpr double usualReach = 1e6;
// Another peak must lower the deviance by this much to count as another, and not the same one found again.
constexpr double distinctDeviance = 1e-3;
// Any tolerance above this is that of a simulation.
constexpr double roughTolerance = 1e-6;

}  // namespace

// Theta slides along the lever until the claim holds, and the chain rule carries that slide into the derivatives. Its
// Jacobian is I - u gᵀ, where g is the claim's gradient and u the lever over g · lever.
Expansion Profile::constrained(Theta theta, double value, bool holdTau) const {
  const Expansion claim = quantity_.impose(theta, value);
  if (!std::isfinite(theta.sum() + claim.hessian.trace())) {
    Expansion outside(theta.size());
    outside.value = -infinity;
    return outside;
  }
  const Theta& g = claim.gradient;
  Theta u = quantity_.lever(theta.size(), value);
  Eigen::Index pivot = 0;
  u.maxCoeff(&pivot);

  spendWork(workOfStep + workOfEntry * static_cast<double>(g.size() * g.size()));
  Expansion reduced = likelihood_.at(theta);
  withParameters(g.size(), [&](int size) HASTEN_INLINED {
    const auto dot = [size](const double* a, const double* b)
                         HASTEN_INLINED { return std::inner_product(a, a + size, b, 0.0); };
    const double perLever = 1 / dot(g.data(), u.data());
    for (int i = 0; i < size; ++i) u[i] *= perLever;
    const double pull = dot(reduced.gradient.data(), u.data());
    Theta bend(size);
    for (int i = 0; i < size; ++i) {
      reduced.gradient[i] -= pull * g[i];
      double* const column = &reduced.hessian(0, i);
      for (int j = 0; j < size; ++j) column[j] -= pull * claim.hessian(j, i);
      bend[i] = dot(column, u.data());
    }
    const double half = dot(bend.data(), u.data()) / 2;
    for (int i = 0; i < size; ++i) bend[i] -= half * g[i];
    for (int i = 0; i < size; ++i) {
      for (int j = 0; j < size; ++j) reduced.hessian(j, i) -= bend[i] * g[j] + g[i] * bend[j];
    }
  });
  reduced.hold(pivot);
  const ThetaLayout& layout = best_.layout;
  for (int block = 0; block < layout.blocks && (holdTau || !layout.freeSigma); ++block) reduced.hold(layout.tau(block));
  return reduced;
}

Profile::Constrained Profile::at(double value, double tolerance) const {
  Constrained found = nearestPeak(value, tolerance);
  quantity_.impose(found.theta, value);
  return found;
}

Profile::Constrained Profile::nearestPeak(double value, double tolerance) const {
  const auto climb = [&](const Theta& start, bool holdTau = false) {
    return maximise<anySize>([&](const Theta& theta) { return constrained(theta, value, holdTau); }, start, tolerance);
  };
  // Start where a quadratic likelihood would have its constrained peak.
  const auto towards = [&](const Expansion& claim) {
    const Theta along = best_.covariance.lazyProduct(claim.gradient);
    return climb(best_.theta - along * (claim.value / claim.gradient.dot(along)));
  };
  const bool endless = best_.layout.extras > 0 && std::isinf(tangent().value);
  Maximum<anySize> peak = endless ? climb(withinEdges()) : towards(quantity_.miss(best_.theta, value));
  for (const Expansion& way : quantity_.ways(best_.theta, value)) {
    // A rough search tries only the ways that a quadratic likelihood would find better than the peak in hand.
    const double distance = way.value / best_.standardError(way.gradient);
    if (tolerance > roughTolerance && best_.logLikelihood - distance * distance / 2 < peak.value) continue;
    const Maximum<anySize> other = towards(way);
    if (!(peak.value >= other.value)) peak = other;
  }

  // Far from the estimate that start can be hopeless. A flat line with a wide scatter never is.
  const ThetaLayout& layout = best_.layout;
  const auto flat = [&](double widest) {
    Theta theta = best_.theta;
    for (int block = 0; block < layout.blocks; ++block) {
      theta.segment(layout.intercept(block), layout.coefficients).setZero();
      if (layout.freeSigma) theta[layout.tau(block)] = std::min(theta[layout.tau(block)], widest);
    }
    return theta;
  };
  for (int attempt = 0; attempt < 2 && !peak.converged; ++attempt) {
    const Maximum<anySize> other = climb(attempt == 0 ? flat(1 / (1 + quantity_.remoteness(value))) : best_.theta);
    if (!(peak.value > other.value)) peak = other;
  }
  if (layout.leastTau(peak.at) < 0) quantity_.impose(peak.at, value);
  // Single looks have a likelihood beyond tau = 0; by concavity the best real model is then at that edge.
  if (layout.leastTau(peak.at) < 0) peak = climb(flat(tauAtEdge), true);
  return {peak.at, std::isnan(peak.value) ? infinity : 2 * (best_.logLikelihood - peak.value), peak.converged};
}

Estimate Profile::waldBounds(double critical) const {
  const Tangent estimate = quantity_.at(best_.theta);
  return wald(estimate.value, std::isinf(estimate.value) ? none : best_.standardError(estimate.gradient), critical);
}

double Profile::signedRoot(double value, double tolerance) const {
  const double root = std::sqrt(std::max(nearestPeak(value, tolerance).deviance, 0.0));
  return quantity_.exceeds(best_.theta, value) ? root : -root;
}

// Each block in turn is taken from each of the likelihood's own starts.
double Profile::leastDeviance(double value) const {
  const ThetaLayout& layout = best_.layout;
  double least = at(value).deviance;
  for (const Theta& start : likelihood_.starts()) {
    for (int block = 0; block < layout.blocks; ++block) {
      Theta theta = best_.theta;
      layout.block(theta, block) = layout.block(start, block);
      const auto claimed = [&](const Theta& from) { return constrained(from, value, false); };
      const Maximum<anySize> peak = maximise<anySize>(claimed, theta, 1e-6);
      if (layout.leastTau(peak.at) > 0) least = std::fmin(least, 2 * (best_.logLikelihood - peak.value));
    }
  }
  return least;
}

// This is Newton's method on the bound itself (after Venzon and Moolgavkar 1988). Were the log-likelihood quadratic,
// the models within the deviance would fill an ellipsoid, and the bound would be where the claim's plane just touches
// it. Each step solves that problem, and takes the next quadratic at the point of touching. `tolerance` bounds the
// square of the last step, in standard errors.
double Profile::leapTo(double root, double tolerance) const {
  constexpr int mostLeaps = 16;
  if (!likelihood_.concave() || !quantity_.linear() || best_.hessian.size() == 0 ||
      likelihood_.restraint() != Restraint::absent)
    return none;
  const int tau = best_.layout.tau();
  Theta theta = best_.theta;
  Theta peak = theta;
  Matrix<anySize> hessian = best_.hessian;
  Curvature<anySize> curvature(hessian);
  double room = root * root;

  // The claim misses by (g + value × h) · theta + base + value × rise.
  const Theta origin = Theta::Zero(theta.size());
  const Expansion atZero = quantity_.miss(origin, 0);
  const Expansion atOne = quantity_.miss(origin, 1);
  const Theta perValue = atOne.gradient - atZero.gradient;
  Theta g = atZero.gradient;
  Theta h = perValue;
  if (!best_.layout.freeSigma) g[tau] = h[tau] = 0;

  for (int leap = 0; leap < mostLeaps && peak[tau] > 0 && curvature.concave(); ++leap) {
    const Theta alongG = curvature.solve(g);
    const Theta alongH = curvature.solve(h);
    const double miss = atZero.value + atZero.gradient.dot(peak);
    const double rise = atOne.value - atZero.value + perValue.dot(peak);
    // An ellipsoid that reaches tau = 0 has no bound, and an empty one has no edge. A smaller one shows the way.
    const double used = std::clamp(room, 0.0, 0.8 * rise * rise / std::max(h.dot(alongH), 1e-300));
    const double a = rise * rise - used * h.dot(alongH);
    const double b = miss * rise - used * g.dot(alongH);
    const double c = miss * miss - used * g.dot(alongG);
    const double value = (-b - std::copysign(std::sqrt(std::max(b * b - a * c, 0.0)), root)) / a;
    const Theta along = alongG + value * alongH;
    Theta step = peak - theta - along * ((miss + value * rise) / along.dot(g + value * h));
    if (leap > 0 && used == room && -step.dot(hessian.lazyProduct(step)) < tolerance) return value;

    if (step[tau] < -0.7 * theta[tau]) step *= -0.7 * theta[tau] / step[tau];
    theta += step;
    spendWork(workOfStep + workOfEntry * static_cast<double>(hessian.size()));
    const Expansion here = likelihood_.at(theta);
    hessian = here.hessian;
    curvature = Curvature<anySize>(hessian);
    const Theta toPeak = curvature.solve(here.gradient);
    peak = theta + toPeak;
    room = root * root - 2 * (best_.logLikelihood - here.value) + here.gradient.dot(toPeak);
  }
  return none;
}

Theta Profile::withinEdges() const {
  constexpr double roughStart = 0.1;
  for (const Edge& edge : quantity_.edges().each) {
    if ((best_.theta[edge.index] - edge.at) * edge.inward <= 0)
      return Profile(likelihood_, best_, *parameter(edge.index)).at(edge.at + edge.inward, roughStart).theta;
  }
  return best_.theta;
}

// An infinite value has the signed root of the nearest model at an edge. No finite value has a root beyond that.
std::optional<double> Profile::valueNearEdge(double root, bool thorough) const {
  if (best_.layout.extras == 0) return {};
  const Edges edges = quantity_.edges();
  for (const Edge& edge : edges.each) {
    const double own = Profile(likelihood_, best_, *parameter(edge.index)).signedRoot(edge.at);
    if ((edges.beyond > 0 ? root : -root) <= (edge.inward > 0 ? -own : own)) return edges.beyond;
  }
  if (std::isfinite(tangent().value)) return {};
  constexpr double firstStep = 0.5;
  constexpr double furthest = 600;
  const auto excess = [&](double value) { return signedRoot(value) - root; };
  const double start = quantity_.at(withinEdges()).value;
  const double found = findRootFrom(excess, start, std::copysign(firstStep, excess(start)), furthest, 1e-6);
  if (!thorough || std::isnan(found) || leastDeviance(found) > root * root - distinctDeviance) return found;
  // Another branch of models meets the claim better, and so reaches further from the edge.
  const auto least = [&](double value) { return std::sqrt(std::max(leastDeviance(value), 0.0)) - std::abs(root); };
  return findRootFrom(least, found, std::copysign(firstStep, -root), furthest, 1e-6);
}

double Profile::roughValueAt(double root, double reach) const {
  constexpr double roughStep = 0.03;
  if (const std::optional<double> found = valueNearEdge(root, false)) return *found;
  if (const double found = leapTo(root, roughStep); !std::isnan(found)) return found;
  if (likelihood_.restraint() == Restraint::tempered) return valueAt(root, reach);
  constexpr double roughFit = 1e-3;
  constexpr double roughRoot = 0.01;
  const Estimate start = waldBounds(0);
  const auto excess = [&](double value) {
    const double over =
        (value == start.estimate ? 0 : std::sqrt(std::max(at(value, roughFit).deviance, 0.0))) - std::abs(root);
    return std::abs(over) < roughRoot ? 0 : over;
  };
  const double step =
      likelihood_.restraint() == Restraint::absent ? start.standardError : std::min(start.standardError, 0.5);
  return findRootFrom(excess, start.estimate, -root * step, reach, roughFit);
}

double Profile::valueAt(double root, double reach) const {
  constexpr double exactStep = 1e-8;
  const Estimate start = waldBounds(0);
  if (root == 0) return start.estimate;
  if (const std::optional<double> found = valueNearEdge(root, true)) return *found;
  if (!(reach > 0)) reach = likelihood_.restraint() == Restraint::absent ? usualReach * start.standardError : infinity;
  if (const double found = leapTo(root, exactStep); std::abs(found - start.estimate) < reach) return found;
  const auto search = [&](const Curve& deviance) {
    if (likelihood_.restraint() == Restraint::absent)
      return profileBound(deviance, start.estimate, start.standardError, -root, reach);
    // A restrained likelihood may be flat about its estimate, which then has a vast standard error.
    constexpr double furthest = 700;
    const double bound = profileBound(deviance, start.estimate, std::min(start.standardError, 0.5), -root,
                                      std::min(reach, furthest) + std::abs(start.estimate));
    if (likelihood_.restraint() != Restraint::tempered || std::isnan(bound)) return bound;
    // A bound is real if the data themselves, and not the tempering, rule out what lies a little beyond it.
    constexpr double littleBeyond = 0.1;
    const Constrained beyond = at(bound - std::copysign(littleBeyond, root));
    return beyond.converged && !Tempered::holdsBack(beyond.theta) ? bound : none;
  };
  // Where climb after climb fails to settle, the likelihood is all but flat, and a bound would be wherever they
  // stopped.
  constexpr int mostUnsettled = 5;
  int unsettled = 0;
  const double found = search([&](double value) {
    const Constrained peak = nearestPeak(value, exactStep);
    if (!likelihood_.concave() && !peak.converged && peak.deviance > root * root && std::isfinite(peak.deviance))
      ++unsettled;
    return unsettled > mostUnsettled ? root * root : peak.deviance;
  });
  if (unsettled > mostUnsettled) return none;
  // Unless the likelihood is concave, another branch of models may meet the claim better, and so reach further.
  if (likelihood_.concave() || std::isnan(found) || leastDeviance(found) > root * root - distinctDeviance) return found;
  return search([&](double value) { return leastDeviance(value); });
}

bool Profile::estimable() const {
  return likelihood_.restraint() != Restraint::tempered || Tempered::leavesFixed(best_.covariance, tangent().gradient);
}

Estimate Profile::likelihoodBounds(double critical, double reach) const {
  const Estimate start = waldBounds(0);
  return {start.estimate, valueAt(critical, reach), valueAt(-critical, reach), start.standardError};
}

}  // namespace hasten
