// Works out what a test in progress would deliver if its survivors ran on, and so whether it can stop.
//
// Each run takes a plausible theta as the truth, draws the survivors' further lives, adds them to the records so far,
// and fits the whole as the analysis would.
#pragma once

#include "life/forecast/outlook.h"
#include "model/simulation/delivery.h"
#include "model/simulation/schedule.h"

namespace hasten {

// This is how a goal for the leading life stands.
struct GoalStanding {
  enum class Status { shown, possible, outOfReach };
  Status status;
  double lower;  // This is the one-sided bound so far.
  // Running on for `longest` would show it with `bestChance`. The chance passes `chance` at about `when`.
  double longest = none;
  double bestChance = none;
  double when = none;
  double chance = none;
};

class RunningOn {
 public:
  // The outlooks and the data must outlive this. The goal is a life, or `none`.
  RunningOn(const std::vector<Outlook>& outlooks, const LifeData& data, std::vector<Cohort> survivors, double further,
            double goal, std::uint64_t seed);

  // This is for the further time that was asked for.
  [[nodiscard]] const Delivery& delivered() const { return delivered_; }
  // This uses fewer runs, and the same ones every time, so that its results can be compared. The survivors of the
  // cell `freed` are taken off test now.
  [[nodiscard]] Delivery after(double further, std::optional<std::size_t> freed = {}) const;
  // This is the precision factor of the likelihood bounds so far.
  [[nodiscard]] double factorNow() const;
  [[nodiscard]] GoalStanding standing() const;

 private:
  [[nodiscard]] Delivery deliver(double further, std::optional<std::size_t> freed, const Effort& effort) const;
  [[nodiscard]] std::vector<Schedule> schedules(double further, std::optional<std::size_t> freed) const;
  [[nodiscard]] std::vector<LifeSample> recordsSoFar(std::optional<std::size_t> freed) const;
  double judgeSoFar();

  const std::vector<Outlook>& outlooks_;
  std::vector<Cohort> survivors_;
  double further_;
  double goal_;  // This is a log life in the sample's frame.
  double gap_;   // The units are read this far apart, or are watched if it is 0.
  std::uint64_t seed_;
  std::vector<double> rootsNeeded_;  // Under each law, the goal is shown once its signed root is past this.
  double lower_;
  Delivery delivered_;
};

// Returns how much wider the interval would be, in logs, without a cell's survivors. It is `none` if either is
// infinite.
double costOfFreeing(const Delivery& kept, const Delivery& freed);
// A cost below this is not worth an oven's time.
inline constexpr double slightCost = 0.05;

}  // namespace hasten
