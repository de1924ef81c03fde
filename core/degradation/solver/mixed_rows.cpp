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
    : repeated(test.repeated() && !independent), startExact(!independent && allEqual(test.baseline)) {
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
  if (test.hasStart() ? !startExact : independent && !logs)
    std::for_each(test.baseline.begin(), test.baseline.end(), use);

  // This is a counting sort, which takes linear time.
  starts.resize(*std::max_element(blockOf.begin(), blockOf.end()) + 2);
  for (const int block : blockOf) ++starts[block + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::size_t> next = starts;
  starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
  rows.resize(used.size());
  double weights = 0;
  for (std::size_t i = 0; i < used.size(); ++i) {
    const Reading& reading = *used[i];
    const double own =
        test.fraction(reading.value, repeated && reading.unit >= 0 ? ownStart[reading.unit] : test.initial);
    rows[next[blockOf[i]]++] = {reading.x, reading.t, test.fraction(reading.value, test.initial), own};
    if (reading.time == 0 || own <= 0) continue;
    weights += own;
    reference += own * own;
  }
  reference = std::min(reference / weights, test.exhaustible() ? largestReference : infinity);
}

}  // namespace hasten
