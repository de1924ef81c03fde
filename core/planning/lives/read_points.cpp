#include "planning/lives/read_points.h"

#include <algorithm>
#include <cmath>

#include "numerics/search.h"

namespace hasten {
namespace {

void readAt(const LifeGuess& guess, std::vector<double> times, Level& level) {
  level.limit = level.longest();
  level.readAt = guess.timetable.keep(std::move(times), level.limit);
  if (level.readAt.empty()) level.readAt = {level.limit};
  level.duration = level.readAt.back();
}

// `others` is the information from the rest of the plan.
void tuneRead(const LifeGuess& guess, const InformationMatrix& others, std::size_t read, Level& level) {
  constexpr double reachInSigmas = 3;
  constexpr double apart = 1e-6;
  std::vector<double>& times = level.readAt;
  const auto efficiency = [&](double time) {
    times[read] = time;
    level.duration = times.back();
    InformationMatrix total = others;
    total.add(level.share, guess.candidate(level).information);
    return 1 / PlanVariance(total, guess.target()).scaled();
  };
  Peak best{times[read], efficiency(times[read])};
  const double reach = std::exp(std::min(reachInSigmas * guess.sigma, 50.0));
  const double from = std::max(read > 0 ? times[read - 1] * (1 + apart) : 0, best.at / reach);
  const double to = std::min(read + 1 < times.size() ? times[read + 1] * (1 - apart) : level.limit, best.at * reach);
  const auto timeAt = [&](double part) { return part == 1 ? to : from * std::pow(to / from, part); };
  const double ideal = timeAt(findPeak([&](double part) { return efficiency(timeAt(part)); }, 0, 1).at);
  for (const double time : {guess.timetable.lastBy(ideal), guess.timetable.firstAfter(ideal)}) {
    if (time < from || time > to) continue;
    if (const double value = efficiency(time); value > best.value * (1 + 1e-9)) best = {time, value};
  }
  efficiency(best.at);
}

}  // namespace

std::vector<double> equalSpaces(int count, double end) {
  return count > 0 ? evenlySpaced(end / count, end, count) : std::vector<double>{};
}

// Each read stands in the middle of an equal share of the failures.
ReadSpread usualSpread(const LifeGuess& guess) {
  const double count = guess.reads.count;
  return {guess.sigma, 1 - 0.5 / count, 0.5 / (count - 0.5)};
}

void spreadReads(const LifeGuess& guess, const ReadSpread& spread, Level& level) {
  const Law& law = guess.law();
  const double end = level.longest();
  // The median stays where it is, however wide the scatter.
  const double mu = guess.mu(level.xi) + guess.shift(level) + (guess.sigma - spread.sigma) * law.quantile(0.5);
  const double failed = std::clamp(law.cdf((std::log(end) - mu) / spread.sigma), negligibleChance, 1.0);
  const double last = std::min(failed, spread.last);
  const double lastTime = failed <= spread.last ? end : std::exp(mu + spread.sigma * law.quantile(last));
  readAt(guess,
         valuesAt(evenlySpaced(spread.first * last, last, guess.reads.count),
                  [&](double share) {
                    return lastTime * std::exp(spread.sigma * (law.quantile(share) - law.quantile(last)));
                  }),
         level);
}

void roundReads(const LifeGuess& guess, Level& level) {
  if (guess.timetable.step > 0) return;
  const auto rounded = [&](double time) {
    const double scale = std::pow(10, 2 - std::floor(std::log10(time)));
    return time == level.limit ? time
           : scale < 1         ? std::round(time * scale) * std::round(1 / scale)
                               : std::round(time * scale) / scale;
  };
  // Lives that scatter very little may need more digits, to keep their reads apart.
  constexpr double leastRatio = 1.1;
  const auto close = [](double time, double next) { return next < leastRatio * time; };
  if (std::adjacent_find(level.readAt.begin(), level.readAt.end(), close) == level.readAt.end())
    readAt(guess, valuesAt(level.readAt, rounded), level);
}

void scheduleReads(const LifeGuess& guess, Level& level) {
  const Reads& reads = guess.reads;
  if (!level.readAt.empty()) return;
  if (reads.best) {
    spreadReads(guess, usualSpread(guess), level);
  } else if (reads.count > 0 && guess.timetable.step > 0) {
    readAt(guess, equalSpaces(reads.count, level.duration), level);
  } else if (!reads.times.empty()) {
    level.limit = level.duration;
    level.readAt.assign(reads.times.begin(), std::upper_bound(reads.times.begin(), reads.times.end(), level.duration));
    if (!level.readAt.empty()) level.duration = level.readAt.back();
  }
}

void rescheduleReads(const LifeGuess& guess, Level& level) {
  if (!std::isnan(level.limit)) {
    level.readAt.clear();
    level.duration = level.limit;
  }
  scheduleReads(guess, level);
}

void tuneReads(const LifeGuess& guess, std::vector<Level>& levels) {
  // Many reads lose next to nothing wherever they are, and would take long to tune.
  constexpr int mostTuned = 12;
  constexpr std::size_t mostLevelsTuned = 12;
  constexpr int sweeps = 2;
  if (!guess.reads.best || guess.reads.count > mostTuned || levels.size() > mostLevelsTuned) return;
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    for (Level& level : levels) {
      if (std::isnan(level.limit) || level.share == 0) continue;
      InformationMatrix others(guess.target().size());
      for (const Level& other : levels) {
        if (&other != &level) others.add(other.share, guess.candidate(other).information);
      }
      for (std::size_t read = level.readAt.size(); read-- > 0;) tuneRead(guess, others, read, level);
    }
  }
}

}  // namespace hasten
