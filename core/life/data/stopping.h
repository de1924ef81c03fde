// How a finished test was stopped and inspected, as far as its records show. A simulation of it must do the same.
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

  // Whether nothing in it depends on the scale of time.
  [[nodiscard]] bool pivotal() const;
};

// `stated` overrules what the records suggest, unless it is `mixed`.
TestAsRun inferRun(const LifeData& data, const PreparedLives& lives, Stopping stated);

}  // namespace hasten
