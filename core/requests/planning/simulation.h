// What `simulate` needs of any kind of plan.
#pragma once

#include <cstdint>
#include <memory>

#include "planning/theory.h"
#include "requests/common.h"

namespace hasten {

class Simulation {
 public:
  Simulation() = default;
  Simulation(const Simulation&) = delete;
  Simulation(Simulation&&) = delete;
  Simulation& operator=(const Simulation&) = delete;
  Simulation& operator=(Simulation&&) = delete;
  virtual ~Simulation() = default;

  virtual Tally tally(std::uint64_t first, std::uint64_t count) = 0;
  // One run, as its lab would record it.
  virtual Json test(std::uint64_t run) = 0;
  virtual void addCurves(Json& /*curves*/, double /*runs*/) {}

  Promise promise{};
  double units = 0;
  double workOfRun = 0;  // in microseconds
};

std::unique_ptr<Simulation> simulateReadings(const Input& plan, std::uint64_t seed);

}  // namespace hasten
