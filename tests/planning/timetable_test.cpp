#include "planning/timetable.h"

#include "support.h"

using namespace hasten;

TEST_CASE("times go to the nearest step, each to its own, and none past the end") {
  const Timetable days{24};
  CHECK(days.keep({5, 20, 30, 200, 995}, 1000) == std::vector<double>{24, 48, 72, 192, 984});
  CHECK(days.keep({980, 990, 1000}, 1000) == std::vector<double>{936, 960, 984});
  CHECK(days.keep({10, 20, 30, 40}, 50) == std::vector<double>{24, 48});
  CHECK(Timetable{}.keep({0.3, 7, 12}, 10) == std::vector<double>{0.3, 7, 10});
}

TEST_CASE("a test that starts on a Thursday is not read on its days 2, 3, 9 and 10") {
  const Timetable week{1, 1, 4};
  CHECK(week.keep({2, 3, 9.4, 10}, 10) == std::vector<double>{1, 4, 7, 8});
  // With steps of an hour, Friday ends at hour 47 and Monday begins at hour 96.
  const Timetable hours{1, 24, 4};
  CHECK(hours.lastBy(70) == 47);
  CHECK(hours.firstAfter(47) == 96);
}
