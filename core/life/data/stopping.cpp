#include "life/data/stopping.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

#include "life/data/looks.h"

namespace hasten {
namespace {

// More departures than this change nothing but the time taken.
constexpr std::size_t mostDepartures = 30;
// Ages at entry are merged until a group has about this many.
constexpr double mostEntries = 30;

struct Ended {
  double failed = 0;
  double survived = 0;
};
using Endings = std::map<double, Ended>;

// Units that were treated alike. Times are as the user gave them.
struct Group {
  Endings endings;
  Endings stays;                     // These are the endings again, timed from entry.
  std::map<double, double> entries;  // So many units entered at each age.
  std::vector<Bounds> intervals;
  double units = 0;
  double failures = 0;
  double firstWatched = infinity;
  double watched = 0;
  double lastFailure = 0;
  Bounds survivors{infinity, 0};

  void add(const LifeData& data, std::size_t row) {
    const double time = data.time[row];
    units += data.units(row);
    (data.failed(row) ? endings[time].failed : endings[time].survived) += data.units(row);
    entries[data.entered(row)] += data.units(row);
    if (!data.entry.empty()) {
      Ended& stay = stays[std::max(time - data.entered(row), 1e-9 * time)];
      (data.failed(row) ? stay.failed : stay.survived) += data.units(row);
    }
    if (!data.failed(row)) {
      survivors = {std::min(survivors.lower, time), std::max(survivors.upper, time)};
      return;
    }
    failures += data.units(row);
    lastFailure = std::max(lastFailure, time);
    if (data.watched(row)) {
      watched += data.units(row);
      firstWatched = std::min(firstWatched, time);
    } else {
      intervals.push_back({data.lastGood[row], time});
    }
  }

  [[nodiscard]] double lastSeen() const { return endings.rbegin()->first; }
  [[nodiscard]] Stopping stopping() const {
    if (failures == units) return Stopping::never;
    if (survivors.lower < survivors.upper || survivors.upper < lastFailure) return Stopping::scattered;
    // An inspection that ends the test often finds a failure too, which is no sign of a count.
    return survivors.upper == lastFailure && intervals.empty() ? Stopping::failures : Stopping::time;
  }
};

// A group's key is its cell, the shift from log time to the sample's, and the one look of units that had only one.
using Groups = std::map<std::tuple<std::size_t, double, double>, Group>;

// Units that are each opened once, at different times, show only whether they had failed by then.
bool lookedAtOnce(const LifeData& data) {
  for (std::size_t row = 0; row < data.time.size(); ++row) {
    if (data.failed(row) && data.units(row) > 0 && (data.watched(row) || data.lastGood[row] > data.entered(row)))
      return false;
  }
  return true;
}

Groups groupsOf(const LifeData& data, const PreparedLives& lives, bool once) {
  Groups groups;
  for (std::size_t row = 0; row < data.time.size(); ++row) {
    if (data.units(row) == 0) continue;
    const std::size_t cell = lives.cellOfRow[row];
    const double shift = lives.offsets[cell] + data.thresholdShift(row);
    groups[{cell, shift + lives.sample.frame.y, once ? data.time[row] : 0}].add(data, row);
  }
  return groups;
}

// This is the reverse Kaplan-Meier estimate: taking units off is the event, and failures censor it.
std::vector<Departure> departuresOf(const Endings& endings) {
  double running = 0;
  std::size_t times = 0;
  for (const auto& entry : endings) {
    running += entry.second.failed + entry.second.survived;
    times += entry.second.survived > 0 ? 1 : 0;
  }
  const std::size_t stride = (times + mostDepartures - 1) / mostDepartures;
  std::vector<Departure> departures;
  double staying = 1;
  double meanLog = 0;
  double merged = 0;
  for (const auto& entry : endings) {
    const Ended& ended = entry.second;
    running -= ended.failed;
    if (ended.survived == 0) continue;
    staying *= 1 - ended.survived / running;
    running -= ended.survived;
    merged += ended.survived;
    meanLog += (std::log(entry.first) - meanLog) * ended.survived / merged;
    // Times are merged counting from the end, so that the last time stands alone.
    if (--times > 0 && (times - 1) % stride != 0) continue;
    departures.push_back({meanLog, 1 - staying});
    staying = 1;
    meanLog = merged = 0;
  }
  return departures;
}

// What the levels show together.
struct Overview {
  Endings endings;
  std::vector<Bounds> intervals;
  double lastSeen = 0;
  double lastTimedEnd = 0;  // of the levels that were not stopped at a count
  double watched = 0;
  double failures = 0;

  explicit Overview(const Groups& groups) {
    for (const auto& entry : groups) {
      const Group& group = entry.second;
      for (const auto& ending : group.endings) {
        endings[ending.first].failed += ending.second.failed;
        endings[ending.first].survived += ending.second.survived;
      }
      intervals.insert(intervals.end(), group.intervals.begin(), group.intervals.end());
      lastSeen = std::max(lastSeen, group.lastSeen());
      if (group.stopping() != Stopping::failures) lastTimedEnd = std::max(lastTimedEnd, group.survivors.upper);
      watched += group.watched;
      failures += group.failures;
    }
  }
};

// Sets the departures or the count, in logs of the user's times, and says which.
Stopping setStop(Schedule& schedule, const Group& group, const Overview& test, Stopping stated) {
  Stopping kind = stated == Stopping::mixed ? group.stopping() : stated;
  if (kind == Stopping::failures && group.failures == 0) kind = Stopping::time;
  // A level with no survivor would have been stopped when the longest-running level was.
  if (stated == Stopping::mixed && kind == Stopping::never && group.lastSeen() <= test.lastTimedEnd)
    kind = Stopping::time;
  if (kind == Stopping::time) {
    const double end = group.failures < group.units ? group.lastSeen()
                       : stated == Stopping::time   ? test.lastSeen
                                                    : test.lastTimedEnd;
    schedule.departures = {{std::log(end), 1}};
  } else if (kind == Stopping::scattered) {
    schedule.departures = departuresOf(stated == Stopping::scattered ? test.endings : group.endings);
  } else if (kind == Stopping::failures) {
    schedule.stopAfter = group.failures;
  }
  return kind;
}

// Returns the times at which a group is inspected, as logs of the user's times.
std::vector<double> looksOf(const Group& group, const Overview& test, const std::vector<Departure>& departures) {
  const bool own = group.failures > 0;
  if ((own ? group.intervals : test.intervals).empty()) return {};
  double lastInterval = 0;
  for (const Bounds& interval : group.intervals) lastInterval = std::max(lastInterval, interval.upper);
  // A group may be inspected at first and watched afterwards. Any other mixture counts as whichever it mostly was.
  const bool watchedLater = group.watched > 0 && group.firstWatched >= lastInterval;
  if (!watchedLater && (own ? 2 * group.watched > group.failures : 2 * test.watched > test.failures)) return {};
  const bool ends = !departures.empty() && departures.back().chance >= 1;
  std::vector<double> looks = inferLooks(group.intervals, watchedLater ? group.intervals : test.intervals,
                                         watchedLater ? lastInterval
                                         : ends       ? std::exp(departures.back().y)
                                                      : infinity);
  for (double& look : looks) look = std::log(look);
  if (ends && !watchedLater) looks.back() = departures.back().y;
  return looks;
}

// Adds a schedule for each age at which the group's units entered. Units that left at scattered ages are taken to have
// been followed for times that had nothing to do with their age.
void addEntries(std::vector<Schedule>& schedules, const Schedule& whole, const Group& group, Stopping kind) {
  const bool fromEntry = kind == Stopping::scattered && group.entries.size() > 1 && group.failures < group.units;
  const std::vector<Departure> stays = fromEntry ? departuresOf(group.stays) : std::vector<Departure>{};
  double units = 0;
  double ages = 0;
  std::size_t left = group.entries.size();
  for (const auto& entry : group.entries) {
    units += entry.second;
    ages += entry.first * entry.second;
    const bool few = static_cast<double>(group.entries.size()) <= mostEntries;
    if (--left > 0 && !few && entry.first > 0 && units < group.units / mostEntries) continue;
    Schedule& schedule = schedules.emplace_back(whole);
    const double age = std::exchange(ages, 0) / units;
    schedule.units = std::exchange(units, 0);
    schedule.start = std::log(age);
    if (fromEntry) schedule.departures = stays;
    // A unit that can never fail must leave at some time.
    if (fromEntry && stays.back().chance < 1) schedule.departures.push_back({std::log(group.stays.rbegin()->first), 1});
    for (Departure& departure : schedule.departures)
      departure.y = fromEntry ? std::log(age + std::exp(departure.y)) : std::max(departure.y, schedule.start);
    std::erase_if(schedule.looks, [&](double look) { return look <= schedule.start; });
  }
}

}  // namespace

bool TestAsRun::pivotal() const {
  return std::all_of(schedules.begin(), schedules.end(),
                     [](const Schedule& schedule) { return schedule.departures.empty() && schedule.looks.empty(); });
}

TestAsRun inferRun(const LifeData& data, const PreparedLives& lives, Stopping stated) {
  const bool once = lookedAtOnce(data);
  const Groups groups = groupsOf(data, lives, once);
  const Overview test(groups);
  if (stated == Stopping::never && lives.sample.failures() < lives.sample.units())
    invalidInput("stopping", "Some units were still running, so the test was stopped. Say how.");

  TestAsRun run;
  run.byCell.assign(lives.sample.cells.size(), Stopping::never);
  for (const auto& entry : groups) {
    const Group& group = entry.second;
    Schedule schedule;
    schedule.cell = std::get<0>(entry.first);
    schedule.units = group.units;
    Stopping kind = Stopping::time;
    if (once) {
      schedule.looks = {std::log(group.lastSeen())};
      schedule.departures = {{schedule.looks[0], 1}};
    } else {
      kind = setStop(schedule, group, test, stated);
      // No unit can outlast its profile. A count of failures cannot end a test in which it may never be reached, or
      // whose units are run apart by their ages at entry.
      double end = kind == Stopping::never && data.stepped() ? data.profiles[lives.profileOfCell[schedule.cell]].end()
                                                             : infinity;
      if (data.model.extensionOf(Extension::Kind::weakShare) ||
          (kind == Stopping::failures && group.entries.size() > 1))
        end = kind == Stopping::never ? test.lastSeen : group.lastSeen();
      if (std::isfinite(end) && (schedule.departures.empty() || schedule.departures.back().chance < 1)) {
        schedule.departures.push_back({std::log(end), 1});
        schedule.stopAfter = infinity;
      }
      schedule.looks = looksOf(group, test, schedule.departures);
    }
    const std::size_t first = run.schedules.size();
    addEntries(run.schedules, schedule, group, kind);
    for (Schedule& added : std::span(run.schedules).subspan(first)) {
      const double shift = std::get<1>(entry.first);
      added.start -= shift;
      for (double& look : added.looks) look -= shift;
      for (Departure& departure : added.departures) departure.y -= shift;
    }
    run.inspected = run.inspected || !schedule.looks.empty();
    run.byCell[schedule.cell] = kind;
    // Running to the last failure is stopping at a count too.
    if (kind != Stopping::never)
      run.stopping = run.stopping == Stopping::never || run.stopping == kind ? kind : Stopping::mixed;
  }
  if (stated != Stopping::mixed && !once) run.stopping = stated;
  return run;
}

}  // namespace hasten
