// How a unit ages when its stress changes with time (Nelson, Accelerated Testing, 1990, chapter 10).
//
// Its exposure by time t is e(t) = sum(time spent at condition i × exp(-mu_i)), and it fails when z = tau ln e(t)
// reaches its own draw of Z. Constant stress is the case of one step, in which z = tau ln t - eta. Likelihoods,
// simulations and residuals all take z from here, so no other file knows what shape a history has.
#pragma once

#include <string>

#include "model/life/life_model.h"
#include "model/life/parameters.h"

namespace hasten {

// A stress history as the user gives it.
struct StepProfile {
  struct Step {
    double until;
    std::vector<double> levels;
  };
  std::string name;
  std::vector<Step> steps;

  [[nodiscard]] double end() const { return steps.back().until; }
  [[nodiscard]] const std::vector<double>& levelsAt(double time) const;
};

// A time spent at one condition, in a sample's frame. The functions below take one block of theta.
struct Spell {
  double time;
  std::vector<double> direction;
  double offset;  // This is the part of mu that is not estimated.

  [[nodiscard]] int tauIndex() const { return static_cast<int>(direction.size()); }
  [[nodiscard]] double eta(const Theta& block) const { return etaAt(direction, block) + block[tauIndex()] * offset; }
  [[nodiscard]] double mu(const Theta& block) const { return etaAt(direction, block) / block[tauIndex()] + offset; }
};

// Conditions that alternate quickly in service. Each time is a share, and they sum to 1.
using UseMix = std::vector<Spell>;
UseMix mixOf(const Usage& use, const Frame& frame);
// Returns the eta of the mix, with its derivatives. With several conditions it is finite only if tau is positive.
Expansion etaOf(const UseMix& mix, const Theta& block);

// The times in (from, until], through which one condition holds.
struct Stretch {
  double from;
  double until;
  const Spell* condition;

  [[nodiscard]] bool holds(double time) const { return time > from && time <= until; }
};

// The conditions that a unit on test meets, one after another. The last runs on for ever.
class History {
 public:
  // This is constant stress.
  explicit History(std::span<const double> direction) : steps_{{infinity, {direction.begin(), direction.end()}, 0}} {}
  History(const StepProfile& profile, const LifeModel& model, const Frame& frame);

  // Returns the condition in force at a time.
  [[nodiscard]] const Spell& at(double time) const;
  // Returns the stretch that holds a time.
  [[nodiscard]] Stretch stretchAt(double time) const;
  // Returns -z at a time, with its derivatives. It is finite only if tau is positive.
  [[nodiscard]] Expansion etaUntil(double time, const Theta& block) const;

 private:
  friend class Clock;
  std::vector<Spell> steps_;  // Each `time` is that at which the step ends.
};

// A history under fixed parameters, which turns log time y into z and back without derivatives.
class Clock {
 public:
  Clock(const History& history, const Theta& block);
  Clock(const UseMix& mix, const Theta& block) : tau_(block[mix[0].tauIndex()]), firstEta_(etaOf(mix, block).value) {}

  [[nodiscard]] double z(double y) const;
  [[nodiscard]] double y(double z) const;

 private:
  struct Change {
    double time;
    double exposure;  // This much has built up by that time.
    double rate;      // From then on it builds up at this rate, exp(-mu).
  };
  double tau_;
  double firstEta_;
  std::vector<Change> changes_;
};

}  // namespace hasten
