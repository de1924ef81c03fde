// The times at which a lab can open its ovens: whole multiples of a step, and if the start is known, on working days.
// A plan keeps to these wherever it chooses a time itself.
#pragma once

#include <vector>

namespace hasten {

struct Timetable {
  double step = 0;  // If this is 0, any time will do.
  double day = 0;   // This is the length of a day. If it is 0, every day is a working day.
  int weekday = 1;  // The test starts on this day, from 1 for Monday to 7 for Sunday.

  // This is the last time that can be kept, up to `end`. It is 0 if there is none.
  [[nodiscard]] double lastBy(double end) const;
  // This is the first that can be kept after `time`. It is infinite if there is none.
  [[nodiscard]] double firstAfter(double time) const;
  // This moves rising times to the nearest that can be kept, each to one of its own, and none past `end`. Fewer come
  // back if there is no room for all.
  [[nodiscard]] std::vector<double> keep(std::vector<double> times, double end) const;
};

}  // namespace hasten
