#include "degradation/methods/band.h"

#include <algorithm>
#include <cmath>

#include "numerics/lists.h"

namespace hasten {
namespace {

// The doubt changes slowly along the path, so it is found at this many places and interpolated.
constexpr int bandSteps = 24;
// Where doubt grows faster than time, an edge would fold back on itself. It is kept to this many times the path's
// slope.
constexpr double steepestEdge = 3;

// A place on the path. All but the times are in fractions lost.
struct BandNode {
  double logTime;
  double slope;
  double reach;  // This is the whole doubt about the fraction at this time.
  double shift;  // This much of it is shown as doubt about the log time.
};

// A node's place on one edge of the band, and how far the edge lies from the path's fraction there.
struct EdgePoint {
  double source;
  double logTime;
  double lift;
};

// `side` is 1 for the edge that has lost more, and -1 for the other. The node at `anchor` keeps its place.
std::vector<EdgePoint> edgeOf(const std::vector<BandNode>& nodes, std::size_t anchor, double side,
                              const PathDoubt& doubt) {
  std::vector<EdgePoint> edge = mapped(nodes, [&](const BandNode& node) {
    Estimate when{node.logTime, node.logTime - node.shift, node.logTime + node.shift};
    if (doubt.widened && node.slope > 0) when = doubt.widened(when);
    return EdgePoint{node.logTime, side > 0 ? when.lower : when.upper, 0};
  });
  const double leastStep = (nodes[1].logTime - nodes[0].logTime) / steepestEdge;
  for (std::size_t i = anchor; i > 0; --i)
    edge[i - 1].logTime = std::min(edge[i - 1].logTime, edge[i].logTime - leastStep);
  for (std::size_t i = anchor + 1; i < edge.size(); ++i)
    edge[i].logTime = std::max(edge[i].logTime, edge[i - 1].logTime + leastStep);
  for (std::size_t i = 0; i < edge.size(); ++i) {
    const double shown = side * (edge[i].source - edge[i].logTime) * nodes[i].slope;
    edge[i].lift = side * std::max(nodes[i].reach - shown, 0.0);
  }
  return edge;
}

// Past its ends, an edge keeps its last distance from the path.
EdgePoint onEdge(const std::vector<EdgePoint>& edge, double logTime) {
  const auto after = std::find_if(edge.begin(), edge.end(), [&](const EdgePoint& at) { return at.logTime > logTime; });
  if (after == edge.begin() || after == edge.end()) {
    const EdgePoint& end = after == edge.end() ? edge.back() : edge.front();
    return {end.source + logTime - end.logTime, logTime, end.lift};
  }
  const EdgePoint& before = after[-1];
  const double part = (logTime - before.logTime) / (after->logTime - before.logTime);
  return {std::lerp(before.source, after->source, part), logTime, std::lerp(before.lift, after->lift, part)};
}

}  // namespace

std::vector<Estimate> bandOfMedian(const MixedSolution& fit, const Place& at, const std::vector<double>& logTimes,
                                   const PathDoubt& doubt) {
  const AgeingTest& test = fit.model.test;
  const double initial = test.initial * fit.at[initialTerm];
  const PathShape path = fit.model.shape(fit.at, at.level);
  const auto ageAt = [&](const MixedParameters& with, double logTime) {
    return MixedModel::age(with, at.x, logTime - at.origin);
  };
  // Most steps of a gradient leave the shape alone, and building one is the costly part.
  const PathShape unsettled = fit.model.shape(fit.at);
  const auto fractionAt = [&](const MixedParameters& with, double v) {
    const int terms = fit.model.shapeTerms();
    const double fraction =
        with.tail(terms) == fit.at.tail(terms) ? unsettled.at(v).fraction : fit.model.shape(with).at(v).fraction;
    return fit.model.settling(with, at.level).apply(fraction);
  };
  // Where failure is a share of the start, doubt about that start is no part of life's, or of the band's.
  const auto lostAt = [&](const MixedParameters& with, double v) {
    const double fraction = fractionAt(with, v);
    return test.relativeThreshold() ? fraction
                                    : test.fraction(test.value(fraction, test.initial * with[initialTerm]), initial);
  };
  const auto reachOf = [&](const MixedSolution::Quantity& quantity) {
    const Estimate found = doubt.bounded(quantity);
    return found.upper - found.estimate;
  };
  const double life = doubt.logMedianLife(fit.at);
  const double lifeReach = std::isfinite(life) ? reachOf(doubt.logMedianLife) : none;
  const bool crosses = std::isfinite(lifeReach);
  const double start = path.at(ageAt(fit.at, logTimes.front())).fraction;
  const double toGo = test.thresholdFraction(initial) - start;

  const auto nodeAt = [&](double logTime, bool atThreshold) {
    const double v = ageAt(fit.at, logTime);
    const PathShape::Point point = path.at(v);
    BandNode node{logTime, MixedModel::exponent(fit.at) * point.slope,
                  reachOf([&](const MixedParameters& with) { return lostAt(with, ageAt(with, logTime)); }), 0};
    if (!(node.reach > 0)) return BandNode{logTime, node.slope, 0, 0};
    if (node.slope == 0) return node;
    const double whole = node.reach / node.slope;
    const double ofLevel = reachOf([&](const MixedParameters& with) { return lostAt(with, v); }) / node.reach;
    node.shift = whole * std::fmax(1 - ofLevel * ofLevel, 0);
    // Nearing the threshold, and past it, the rest too is shown as time, up to the doubt about life itself.
    const double near = logTime < life ? std::clamp((point.fraction - start) / toGo, 0.0, 1.0) : 1;
    if (crosses && whole > 0) node.shift = std::fmax(node.shift, near * near * std::min(whole, lifeReach));
    if (atThreshold) node.shift = lifeReach;
    return node;
  };
  // One node lies at the threshold, if the path gets there.
  const double pivot = crosses ? life : logTimes.back();
  const double first = std::min(logTimes.front(), pivot - 1);
  const double last = std::max(logTimes.back(), pivot);
  const double step = (last - first) / bandSteps;
  // Times that overflow have no band.
  if (!std::isfinite(step)) return std::vector<Estimate>(logTimes.size());
  const auto anchor = static_cast<int>(std::ceil((pivot - first) / step));
  std::vector<BandNode> nodes;
  for (int i = 0; i <= bandSteps + 1; ++i) nodes.push_back(nodeAt(pivot + (i - anchor) * step, crosses && i == anchor));

  const std::vector<EdgePoint> ahead = edgeOf(nodes, anchor, 1, doubt);
  const std::vector<EdgePoint> behind = edgeOf(nodes, anchor, -1, doubt);
  // Nothing can lose more than all of itself, though a line that is carried on would.
  const auto lostOn = [&](const EdgePoint& point) {
    return std::min(path.at(ageAt(fit.at, point.source)).fraction + point.lift, test.exhaustible() ? 1 : infinity);
  };
  return mapped(logTimes, [&](double logTime) {
    const double lost = lostOn({logTime, logTime, 0});
    const double most = test.value(std::max(lostOn(onEdge(ahead, logTime)), lost), initial);
    const double least = test.value(std::min(lostOn(onEdge(behind, logTime)), lost), initial);
    const Estimate reading = doubt.bounded([&](const MixedParameters& with) {
      return test.value(fractionAt(with, ageAt(with, logTime)), test.initial * with[initialTerm]);
    });
    return Estimate{test.value(lost, initial), std::min(most, least), std::max(most, least), reading.standardError};
  });
}

}  // namespace hasten
