#include "degradation/readings/knee.h"

#include <algorithm>
#include <cmath>

#include "numerics/lists.h"
#include "numerics/order.h"
#include "numerics/special.h"

namespace hasten {
namespace {

// A knee is clear if the pace grows by this factor, and what it adds to the loss is this share of the way to failure.
// The test is strict, since it is made at every level and takes the best of many times.
constexpr double clearSpeedUp = 3;
constexpr double clearShare = 0.1;
constexpr double clearChance = 0.001;
constexpr double hintedSpeedUp = 2;
constexpr double hintedChance = 0.02;
constexpr std::size_t fewestMeans = 4;
constexpr std::size_t mostTimesTried = 24;

struct MeanReading {
  double time = 0;
  double lost = 0;
  double count = 0;
  int level = 0;
};
using MeanReadings = std::vector<MeanReading>;

// Time 0 is left out, so that an early rise or drop is not taken for the first pace. So are readings long past
// failure, which often flatten again.
std::vector<MeanReadings> meansByLevel(const AgeingTest& test, double initial) {
  const double longPast = 1.5 * test.thresholdFraction(initial);
  MeanReadings cells(test.cells);
  for (const Reading& reading : test.readings) {
    MeanReading& cell = cells[reading.cell];
    cell = {reading.time, cell.lost + reading.value, cell.count + 1, reading.level};
  }
  sortBy(cells, [](const MeanReading& a, const MeanReading& b) { return a.time < b.time; });
  std::vector<MeanReadings> levels(test.levels.size());
  for (MeanReading& cell : cells) {
    if (cell.count == 0) continue;
    cell.lost = test.fraction(cell.lost / cell.count, initial);
    MeanReadings& level = levels[cell.level];
    if (level.size() < fewestMeans || level.back().lost < longPast) level.push_back(cell);
  }
  return levels;
}

struct BrokenLine {
  Sample corner{none, none};
  double before = 0;  // These are the slopes on each side of the corner.
  double after = 0;
  double gain = 0;  // This much of the sum of squares is saved over one line,
  double left = 0;  // and this much remains, with these degrees of freedom.
  double degrees = 0;
};

// The two lines' terms are never both other than 0, which lets the normal equations be solved by hand.
BrokenLine brokenAt(const MeanReadings& means, double time) {
  struct Side {
    double sum = 0;
    double squares = 0;
    double products = 0;
  };
  std::array<Side, 2> sides;
  const auto count = static_cast<double>(means.size());
  const double centre = sumOf(means, &MeanReading::lost) / count;
  double total = 0;
  for (const MeanReading& mean : means) {
    const double x = mean.time - time;
    Side& side = sides[x > 0 ? 1 : 0];
    side = {side.sum + x, side.squares + x * x, side.products + x * (mean.lost - centre)};
    total += std::pow(mean.lost - centre, 2);
  }
  const double height = -sumOf(sides, [](const Side& side) { return side.sum * side.products / side.squares; }) /
                        (count - sumOf(sides, [](const Side& side) { return side.sum * side.sum / side.squares; }));
  const auto slope = [&](const Side& side) { return (side.products - height * side.sum) / side.squares; };
  const double explained = sumOf(sides, [&](const Side& side) { return slope(side) * side.products; });
  const double byOneLine = std::pow(sumOf(sides, &Side::products), 2) /
                           (sumOf(sides, &Side::squares) - std::pow(sumOf(sides, &Side::sum), 2) / count);
  return {{time, centre + height},          slope(sides[0]), slope(sides[1]), explained - byOneLine,
          std::max(total - explained, 0.0), count - 3};
}

BrokenLine bestBrokenLine(const MeanReadings& means) {
  BrokenLine best;
  if (means.size() < fewestMeans) return best;
  // One last reading that stands apart may be a slip, but the mean of several is not.
  const std::size_t end = means.size() - (means.back().count < 3 ? 2 : 1);
  for (std::size_t i = 1; i < end; i += end / mostTimesTried + 1) {
    const BrokenLine line = brokenAt(means, means[i].time);
    if (line.gain >= best.gain) best = line;
  }
  return best;
}

}  // namespace

std::vector<Knee> kneesSeen(const AgeingTest& test, double initial) {
  const std::vector<MeanReadings> levels = meansByLevel(test, initial);
  const std::vector<BrokenLine> lines = mapped(levels, bestBrokenLine);
  const double degrees = sumOf(lines, &BrokenLine::degrees);
  const double pooled = sumOf(lines, &BrokenLine::left) / degrees;
  std::vector<Knee> knees(levels.size());
  for (std::size_t i = 0; i < levels.size(); ++i) {
    const BrokenLine& line = lines[i];
    const MeanReading& last = levels[i].back();
    knees[i] = {Knee::Evidence::absent,
                line.corner.at,
                line.corner.value,
                last.lost,
                last.time,
                levels[i].size() < fewestMeans ? last.time : levels[i][2].time};
    // Readings that turn back from an early improvement have passed its peak, which is no knee.
    const double speedUp = line.after / std::abs(line.before);
    if (!(speedUp > hintedSpeedUp)) continue;
    // A level's few means say little of their own scatter. A knee is clear only beside both that and the scatter of all
    // levels, and is hinted at beside either.
    const auto chanceBeside = [&](double variance, double of) {
      return fisherTest(line.gain / std::max(variance, 1e-24), 1, of).pValue;
    };
    const double own = line.left / line.degrees;
    const double added = (line.after - std::max(line.before, 0.0)) * (last.time - line.corner.at);
    if (std::min(chanceBeside(pooled, degrees), chanceBeside(own, line.degrees)) < hintedChance)
      knees[i].evidence = Knee::Evidence::hinted;
    if (chanceBeside(std::max(pooled, own), degrees) < clearChance && speedUp > clearSpeedUp &&
        added > clearShare * test.thresholdFraction(initial))
      knees[i].evidence = Knee::Evidence::clear;
  }
  return knees;
}

}  // namespace hasten
