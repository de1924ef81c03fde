#include "model/life/condensed.h"

#include <algorithm>
#include <array>

#include "model/life/life_sample.h"
#include "numerics/quads.h"

namespace hasten {
namespace {

// Single precision leaves an error in the log-likelihood of about 1e-7 for each failure. With more than this many, that
// could hide the gain from a simulated fit's last step.
constexpr double mostFailuresCondensed = 1000;

bool hasUnwatched(const Cell& cell) { return cell.failures > cell.watched; }

}  // namespace

void CondensedSample::fill(const LifeSample& sample) {
  clear();
  if (!sample.constantStress() || !sample.plain() || sample.failures() > mostFailuresCondensed ||
      std::any_of(sample.cells.begin(), sample.cells.end(), hasUnwatched))
    return;
  const std::size_t room = sample.y.size() + sample.censored.size() + quadSize * sample.cells.size();
  if (y_.size() < room) {
    y_.resize(room);
    count_.resize(room);
  }
  float* const y = y_.data();
  float* const count = count_.data();
  std::uint32_t used = 0;
  for (const Cell& cell : sample.cells) {
    const double centre = cell.units > 0 ? cell.latestAlive : 0;
    const auto keep = [&](double time, double units) {
      y[used] = static_cast<float>(time - centre);
      count[used++] = static_cast<float>(units);
    };
    for (const CensoredRow& row : cell.censored.of(sample.censored)) keep(row.from, row.count);
    const double* units = cell.exact.of(sample.count).data();
    double times = 0;
    for (const double time : cell.exact.of(sample.y)) {
      keep(time, *units);
      times += *units++ * (time - centre);
    }
    storeQuad(y + used, Quad{});
    storeQuad(count + used, Quad{});
    used += -used % quadSize;
    cells_.push_back({centre, cell.watched, times, used});
  }
}

// Every row brings minus its cumulative hazard, exp(z), to the log-likelihood and to both derivatives. A failure also
// brings z.
void CondensedSample::sumWeibull(const LifeSample& sample, const Theta& theta, std::span<TermSums> found) const {
  const double tau = theta[sample.coefficients];
  const float* const y = y_.data();
  const float* const count = count_.data();
  withSize<2>(sample.coefficients, [&](int size) HASTEN_INLINED {
    const double* direction = sample.directions.data();
    auto next = found.begin();
    std::size_t row = 0;
    for (const CellRows& cell : cells_) {
      const double zAtCentre = tau * cell.centre - etaAt({direction, direction + size}, theta);
      direction += size;
      std::array<Quad, 3> sums{};
      for (const std::size_t end = cell.end; row < end; row += quadSize) {
        const Quad time = loadQuad(y + row);
        const Quad hazard = loadQuad(count + row) * quadExp(allFour(tau) * time + allFour(zAtCentre));
        sums[0] -= hazard;
        sums[1] -= hazard * time;
        sums[2] -= hazard * time * time;
      }
      const double second = acrossQuad(sums[0]);
      const double aboutCentre = acrossQuad(sums[1]);
      const double secondY = aboutCentre + cell.centre * second;
      *next++ = {.value = tau * cell.times + zAtCentre * cell.failures + second,
                 .first = cell.failures + second,
                 .firstY = cell.times + cell.centre * cell.failures + secondY,
                 .second = second,
                 .secondY = secondY,
                 .secondYY = cell.centre * (aboutCentre + secondY) + acrossQuad(sums[2])};
    }
  });
}

}  // namespace hasten
