#include "life/data/looks.h"

#include <algorithm>
#include <cmath>

namespace hasten {
namespace {

// An even spacing finer than this is more likely the rounding of the times than a plan of inspection.
constexpr double mostRegularLooks = 5000;
// Times that differ by less than this share of themselves are one time.
constexpr double sameLook = 1e-9;
// A simulated unit may outlast the data. So this many more looks follow at the last spacing, and as many again at times
// that grow by half.
constexpr int furtherLooks = 40;

bool nearly(double a, double b) { return std::abs(a - b) <= sameLook * std::max(a, b); }

std::vector<double> endsOf(const std::vector<Bounds>& intervals) {
  std::vector<double> ends;
  for (const Bounds& interval : intervals) {
    if (interval.lower > 0) ends.push_back(interval.lower);
    ends.push_back(interval.upper);
  }
  std::sort(ends.begin(), ends.end());
  ends.erase(std::unique(ends.begin(), ends.end(), nearly), ends.end());
  return ends;
}

// A look inside an interval would have narrowed it.
bool couldBeLooksOf(const std::vector<double>& looks, const std::vector<Bounds>& intervals) {
  return std::none_of(intervals.begin(), intervals.end(), [&](const Bounds& interval) {
    const auto next = std::upper_bound(looks.begin(), looks.end(), interval.lower * (1 + sameLook));
    return next != looks.end() && *next < interval.upper * (1 - sameLook);
  });
}

// Returns the one width of two or more intervals that all lie on its multiples, or 0.
double commonGap(const std::vector<Bounds>& intervals) {
  const double gap = intervals.front().upper - intervals.front().lower;
  const bool regular = std::all_of(intervals.begin(), intervals.end(), [&](const Bounds& interval) {
    return nearly(interval.lower + gap, interval.upper) &&
           nearly(gap * std::round(interval.upper / gap), interval.upper);
  });
  return regular && endsOf(intervals).size() > 2 ? gap : 0;
}

}  // namespace

// A look at which nothing was found leaves no record. Other levels, or an even spacing, may show it.
std::vector<double> inferLooks(const std::vector<Bounds>& own, const std::vector<Bounds>& all, double end) {
  const std::vector<Bounds>& seen = couldBeLooksOf(endsOf(all), own) ? all : own;
  std::vector<double> looks = endsOf(seen);
  const double last = std::isfinite(end) ? end : looks.back();
  if (const double gap = commonGap(seen); gap > 0 && last / gap < mostRegularLooks) {
    looks.clear();
    for (int look = 1; look * gap < last * (1 + sameLook); ++look) looks.push_back(look * gap);
  }
  if (std::isfinite(end)) {
    looks.erase(std::lower_bound(looks.begin(), looks.end(), end * (1 - sameLook)), looks.end());
    looks.push_back(end);
    return looks;
  }
  const double gap = looks.back() - (looks.size() > 1 ? looks[looks.size() - 2] : 0);
  for (int more = 0; more < 2 * furtherLooks; ++more)
    looks.push_back(more < furtherLooks ? looks.back() + gap : 1.5 * looks.back());
  return looks;
}

}  // namespace hasten
