// These random numbers are the same on every platform, so a seed gives the same simulation everywhere.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>

#include "numerics/lanes.h"

namespace hasten {

// The generator is SplitMix64 (Steele, Lea and Flood 2014). Each run of a simulation has a stream of its own, fixed by
// the seed and the run's number, so a result does not depend on how runs are shared among workers. The standard
// library's engines are slower to seed than a run is to fit, and its distributions differ between platforms.
class RandomStream {
 public:
  RandomStream(std::uint64_t seed, std::uint64_t run) : state_(mix(mix(seed + golden) + run)) {}

  // Returns a number strictly between 0 and 1.
  double uniform() {
    state_ += golden;
    return (static_cast<double>(static_cast<std::int64_t>(mix(state_) >> 12)) + 0.5) * 0x1p-52;
  }

  // Returns a stream whose draws do not depend on how many an earlier fork has used.
  RandomStream fork() {
    state_ += golden;
    return {state_, 0};
  }

  double exponential() { return -laneLog(both(uniform()))[0]; }
  // Returns two standard exponential draws.
  Lanes exponentials() {
    const LaneBits bits{mix(state_ + golden), mix(state_ + 2 * golden)};
    state_ += 2 * golden;
    // These are the same draws as uniform(), without converting from a whole number.
    return -laneLog(reinterpret_cast<Lanes>((bits >> 12) | 0x3ff0000000000000) - (1 - 0x1p-53));
  }

 private:
  static constexpr std::uint64_t golden = 0x9e3779b97f4a7c15;

  static std::uint64_t mix(std::uint64_t z) {
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }

  std::uint64_t state_;
};

// This gives a stream's exponential draws one by one, but works them out several at a time, which is far quicker.
class Exponentials {
 public:
  explicit Exponentials(RandomStream random) : random_(random) {}

  double next() {
    if (used_ == ready_.size()) refill();
    return ready_[used_++];
  }

 private:
  [[gnu::noinline]] void refill() {
    for (std::size_t i = 0; i < ready_.size(); i += 2) {
      const Lanes two = random_.exponentials();
      std::memcpy(&ready_[i], &two, sizeof two);
    }
    used_ = 0;
  }

  RandomStream random_;
  std::array<double, 8> ready_{};
  std::size_t used_ = ready_.size();
};

}  // namespace hasten
