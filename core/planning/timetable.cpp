#include "planning/timetable.h"

#include <algorithm>
#include <cmath>

#include "numerics/outcome.h"

namespace hasten {
namespace {

// A time that is this small a part of a step or a day short of a whole number of them has been rounded.
constexpr double partRounded = 1e-9;

// This walks from a whole number of steps, forwards or backwards, to the first that falls from Monday to Friday.
double onWorkingDay(const Timetable& table, double steps, int direction) {
  constexpr int mostTries = 14;  // Steps that miss every working day so often are whole weeks, from a weekend.
  for (int tries = 0; tries < mostTries && steps > 0; ++tries) {
    if (table.day == 0) return steps * table.step;
    const double days = std::floor(steps * table.step / table.day + partRounded);
    if (std::fmod(days + table.weekday - 1, 7) < 5) return steps * table.step;
    const double edge = std::ceil((days + (direction > 0 ? 1 : 0)) * table.day / table.step - partRounded);
    steps = direction > 0 ? std::max(edge, steps + 1) : std::min(edge, steps) - 1;
  }
  return direction > 0 ? infinity : 0;
}

}  // namespace

double Timetable::lastBy(double end) const {
  return step > 0 ? std::min(onWorkingDay(*this, std::floor(end / step + partRounded), -1), end) : end;
}

double Timetable::firstAfter(double time) const {
  return step > 0 ? onWorkingDay(*this, std::floor(time / step + partRounded) + 1, 1) : std::nextafter(time, infinity);
}

std::vector<double> Timetable::keep(std::vector<double> times, double end) const {
  double last = 0;
  for (double& time : times) {
    time = std::min(time, end);
    const double before = lastBy(time);
    const double after = firstAfter(before);
    last = time = std::max(time - before <= after - time ? before : after, firstAfter(last));
  }
  // Times that were pushed past the end push the earlier ones back.
  double limit = end;
  for (std::size_t i = times.size(); i-- > 0;) {
    times[i] = std::min(times[i], lastBy(limit));
    limit = times[i] - step / 2;
  }
  std::erase_if(times, [](double time) { return !(time > 0); });
  times.erase(std::unique(times.begin(), times.end()), times.end());
  return times;
}

}  // namespace hasten
