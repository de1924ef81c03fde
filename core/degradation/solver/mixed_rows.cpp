#include "degradation/solver/mixed_rows.h"

#include <algorithm>
#include <numeric>

namespace hasten {
namespace {

// A reaction's shape is pinned at the reference, which must therefore stay well short of total loss.
constexpr double largestReference = 0.7;

bool allEqual(const std::vector<Reading>& readings) {
  return readings.size() > 1 && std::all_of(readings.begin(), readings.end(),
                                            [&](const Reading& each) { return each.value == readings[0].value; });
}

}  // namespace

MixedRows::MixedRows(const AgeingTest& test, bool independent, bool logs)
    : repeated(test.repeated() && !independent),
      startExact(!independent && allEqual(test.baseline)),
      hasBaseline(!test.baseline.empty() && (test.hasStart() ? !startExact : independent && !logs)),
      leastLoss(test.levels.size(), infinity) {
  std::vector<double> ownStart(test.units + 1, test.initial);
  for (const Reading& reading : test.baseline) {
    if (repeated && reading.unit >= 0 && test.hasStart() && reading.value > 0) ownStart[reading.unit] = reading.value;
  }
  std::vector<const Reading*> used;
  std::vector<int> blockOf;
  int spare = test.units;
  const auto use = [&](const Reading& reading) {
    used.push_back(&reading);
    blockOf.push_back(!repeated ? reading.batch : reading.unit < 0 ? spare++ : reading.unit);
  };
  std::for_each(test.readings.begin(), test.readings.end(), use);
  if (hasBaseline) std::for_each(test.baseline.begin(), test.baseline.end(), use);

  // This is a counting sort, which takes linear time.
  starts.resize(*std::max_element(blockOf.begin(), blockOf.end()) + 2);
  for (const int block : blockOf) ++starts[block + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::size_t> next = starts;
  starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
  rows.resize(used.size());
  std::vector<Sample> cells(test.cells);  // Each has its number of readings, and their total loss.
  for (std::size_t i = 0; i < used.size(); ++i) {
    const Reading& reading = *used[i];
    const double own =
        test.fraction(reading.value, repeated && reading.unit >= 0 ? ownStart[reading.unit] : test.initial);
    rows[next[blockOf[i]]++] = {reading.x, reading.t,     test.fraction(reading.value, test.initial),
                                own,       reading.level, reading.cell};
    cells[reading.cell].at += 1;
    cells[reading.cell].value += own;
  }
  for (const Reading& reading : test.readings)
    leastLoss[reading.level] = std::min(leastLoss[reading.level], cells[reading.cell].value / cells[reading.cell].at);

  // This is the mean loss, weighted by the loss itself.
  const auto typicalAbove = [&](double floor) {
    double weights = 0;
    double squares = 0;
    for (const Row& row : rows) {
      const double loss = row.level < 0 ? 0 : std::max(row.fromOwn - floor, 0.0);
      weights += loss;
      squares += loss * loss;
    }
    return squares / weights;
  };
  reference = typicalAbove(0);
  // Readings that first improve may degrade a long way before they show a loss, so that is counted from their best.
  const double best = *std::min_element(leastLoss.begin(), leastLoss.end());
  if (!independent && !(best > -reference / 4)) reference = typicalAbove(best);
  reference = std::min(reference, test.exhaustible() ? largestReference : infinity);
  if (repeated) takeSample(test.levels.size());
}

void MixedRows::takeSample(std::size_t levels) {
  constexpr std::size_t enoughUnits = 3;
  constexpr std::size_t enoughRows = 100;
  // Each level's units are taken at even steps. A unit's first row is an aged one, if it has any.
  struct Tally {
    std::size_t units = 0;
    std::size_t rows = 0;
    std::size_t seen = 0;
  };
  std::vector<Tally> tallies(levels + 1);
  for (std::size_t block = 0; block < blocks(); ++block) {
    Tally& tally = tallies[rows[starts[block]].level + 1];
    ++tally.units;
    tally.rows += starts[block + 1] - starts[block];
  }
  std::vector<Row> all;
  all.swap(rows);
  auto few = std::make_shared<MixedRows>(*this);
  all.swap(rows);
  few->starts = {0};
  for (std::size_t block = 0; block < blocks(); ++block) {
    Tally& tally = tallies[rows[starts[block]].level + 1];
    if (tally.seen++ % std::max<std::size_t>(std::min(tally.units / enoughUnits, tally.rows / enoughRows), 1) != 0)
      continue;
    for (std::size_t i = starts[block]; i < starts[block + 1]; ++i) few->rows.push_back(rows[i]);
    few->starts.push_back(few->rows.size());
  }
  if (2 * few->rows.size() < rows.size()) sample = std::move(few);
}

}  // namespace hasten
