#include "model/life/plotting_points.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "numerics/order.h"
#include "numerics/work.h"

namespace hasten {
namespace {

// A round of Turnbull's iteration takes this many microseconds for each row.
constexpr double workOfTurnbullRow = 0.005;
// It converges slowly and only places dots, so all its rounds together visit about this many rows.
constexpr std::size_t mostRowVisits = 50'000'000;

std::vector<PlottingPoint> kaplanMeier(std::vector<CensoredRow>& rows) {
  double units = sumOf(rows, &CensoredRow::count);
  double lastEntry = -infinity;
  for (const CensoredRow& row : rows) lastEntry = isEntry(row) ? std::max(lastEntry, row.from) : lastEntry;
  // A survivor counts as at risk for a failure at the same time.
  sortBy(rows,
         [](const CensoredRow& a, const CensoredRow& b) { return a.from != b.from ? a.from < b.from : a.to < b.to; });
  std::vector<PlottingPoint> points;
  double surviving = 1;
  for (std::size_t i = 0; i < rows.size();) {
    const CensoredRow& row = rows[i];
    double count = 0;
    for (; i < rows.size() && rows[i].from == row.from && rows[i].to == row.to; ++i) count += rows[i].count;
    if (row.from == row.to) {
      // If the only units at risk fail before others enter, the estimate must leave some share for those others.
      const double step =
          surviving * count / std::max(count >= units && row.from <= lastEntry ? units + 1 : units, count);
      points.push_back({row.from, 1 - surviving + step / 2});
      surviving -= step;
    }
    units -= count;
  }
  return points;
}

// An end of a row's interval. At one time, a watched failure opens, then intervals close, then others open.
struct End {
  double y;
  int order;
  std::size_t row;
  [[nodiscard]] bool closes() const { return order == 1; }
};

// Mass can lie only where an opening is followed at once by a closing; self-consistency shares it out (Turnbull 1976).
std::vector<PlottingPoint> turnbull(std::vector<CensoredRow> rows) {
  const double fromNew = sumOf(rows, &CensoredRow::count);
  std::vector<CensoredRow> entries;
  std::copy_if(rows.begin(), rows.end(), std::back_inserter(entries), isEntry);
  std::erase_if(rows, isEntry);
  const double units = sumOf(rows, &CensoredRow::count);
  std::vector<End> ends;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    ends.push_back({rows[i].from, rows[i].from == rows[i].to ? 0 : 2, i});
    ends.push_back({rows[i].to, 1, i});
  }
  sortBy(ends, [](const End& a, const End& b) { return a.y != b.y ? a.y < b.y : a.order < b.order; });
  std::vector<CensoredRow> places;
  std::vector<std::pair<std::size_t, std::size_t>> covered(rows.size());
  for (std::size_t i = 0; i < ends.size(); ++i) {
    if (ends[i].closes() && !ends[i - 1].closes()) places.push_back({ends[i - 1].y, ends[i].y, 0});
    (ends[i].closes() ? covered[ends[i].row].second : covered[ends[i].row].first) = places.size();
  }

  const std::vector<std::size_t> firstOpen = mapped(entries, [&](const CensoredRow& entry) -> std::size_t {
    return std::partition_point(places.begin(), places.end() - 1,
                                [&](const CensoredRow& place) {
                                  return place.to < entry.from || (place.to == entry.from && place.from < place.to);
                                }) -
           places.begin();
  });

  std::vector<double> below(places.size() + 1);
  for (std::size_t j = 0; j < below.size(); ++j) below[j] = static_cast<double>(j) / static_cast<double>(places.size());
  const std::size_t iterations = std::clamp<std::size_t>(mostRowVisits / rows.size(), 50, 5000);
  for (std::size_t iteration = 0; iteration < iterations; ++iteration) {
    spendWork(workOfTurnbullRow * static_cast<double>(rows.size()));
    std::vector<double> change(below.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const double claim = rows[i].count / units / (below[covered[i].second] - below[covered[i].first]);
      change[covered[i].first] += claim;
      change[covered[i].second] -= claim;
    }
    // A place's claim is set against that of the units which could have been seen to fail there.
    std::vector<double> joining(below.size());
    for (std::size_t i = 0; i < entries.size(); ++i)
      joining[firstOpen[i]] -= entries[i].count / units / (1 - below[firstOpen[i]]);
    double exposed = fromNew / units;
    double factor = 0;
    double before = 0;
    double moved = 0;
    for (std::size_t j = 0; j < places.size(); ++j) {
      factor += change[j];
      exposed += joining[j];
      const double updated = below[j] + factor / exposed * (below[j + 1] - before);
      before = below[j + 1];
      moved = std::max(moved, std::abs(updated - before));
      below[j + 1] = updated;
    }
    for (double& share : below) share /= entries.empty() ? 1 : below.back();
    if (moved < 1e-10) break;
  }

  std::vector<PlottingPoint> points;
  for (std::size_t j = 0; j < places.size(); ++j) {
    const double mass = below[j + 1] - below[j];
    const double p = below[j + 1] - (places[j].from == places[j].to ? mass / 2 : 0);
    if (std::isfinite(places[j].to) && mass > 1e-3 / units && p < 1 - 1e-9) points.push_back({places[j].to, p});
  }
  return points;
}

// Keeps the points that lie at least a hundredth of the plot from the last one kept, along either axis.
std::vector<PlottingPoint> thinned(const std::vector<PlottingPoint>& points, const Law& law) {
  if (points.size() <= 200) return points;
  const double yStep = (points.back().y - points.front().y) / 100;
  const double zStep = (law.quantile(points.back().p) - law.quantile(points.front().p)) / 100;
  std::vector<PlottingPoint> kept;
  double nextP = 0;
  for (const PlottingPoint& point : points) {
    if (point.p < nextP && point.y < kept.back().y + yStep) continue;
    kept.push_back(point);
    nextP = law.cdf(law.quantile(point.p) + zStep);
  }
  return kept;
}

}  // namespace

std::vector<CensoredRow> rowsOf(const LifeSample& sample, const Cell& cell) {
  const auto censored = cell.censored.of(sample.censored);
  std::vector<CensoredRow> rows(censored.begin(), censored.end());
  for (std::uint32_t i = cell.exact.begin; i < cell.exact.begin + cell.exact.size; ++i)
    rows.push_back({sample.y[i], sample.y[i], sample.count[i]});
  return rows;
}

std::vector<PlottingPoint> plottingPoints(std::vector<CensoredRow> rows, double before) {
  const auto inspected = [](const CensoredRow& row) { return row.from != row.to && std::isfinite(row.to); };
  std::vector<PlottingPoint> points =
      std::any_of(rows.begin(), rows.end(), inspected) ? turnbull(std::move(rows)) : kaplanMeier(rows);
  for (PlottingPoint& point : points) point.p += before * (1 - point.p);
  return points;
}

double firstEntry(const std::vector<CensoredRow>& rows) {
  if (sumOf(rows, &CensoredRow::count) > 0) return -infinity;
  double first = infinity;
  for (const CensoredRow& row : rows) first = isEntry(row) ? std::min(first, row.from) : first;
  return first;
}

std::vector<PaperMark> paperTicks(const Law& law) {
  const auto shares = {1e-6, 1e-5, 1e-4, 0.001, 0.01, 0.05, 0.1, 0.2, 0.5, 0.9, 0.99, 0.9999};
  return mapped(shares, [&](double p) { return PaperMark{p, law.quantile(p)}; });
}

std::vector<PaperMark> paperPoints(std::vector<CensoredRow> rows, const Law& law, double shift, double before) {
  return mapped(thinned(plottingPoints(std::move(rows), before), law), [&](const PlottingPoint& point) {
    return PaperMark{point.p, law.quantile(point.p), point.y + shift};
  });
}

}  // namespace hasten
