// This infers from a finished test's records how it was stopped and inspected, so that a simulation can do the same.
//
// A group of units may be stopped at a set time (Type I censoring) or at a set number of failures (Type II). Its units
// may also be taken off at scattered times, or all run until they fail.
#pragma once

#include <array>
#include <string_view>

#include "life/data/life_data.h"
#include "model/simulation/schedule.h"

namespace hasten {

enum class Stopping { time, failures, scattered, never, mixed };
inline constexpr std::array<std::string_view, 5> stoppingNames{"time", "failures", "scattered", "never", "mixed"};

struct TestAsRun {
  std::vector<Schedule> schedules;
  Stopping stopping = Stopping::never;
  std::vector<Stopping> byCell;
  bool inspected = false;

  // Says whether nothing in the test depends on the scale of time.
  [[nodiscard]] bool pivotal() const;
};

// `stated` overrules what the records suggest, unless it is `mixed`.
TestAsRun inferRun(const LifeData& data, const PreparedLives& lives, Stopping stated);

}  // namespace hasten
