// These random numbers are the same on every platform, so a seed gives the same simulation everywhere.
#pragma once

#include <array>
#include <cstdint>

#include "numerics/quads.h"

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
  // Returns the next four standard exponential draws, to single precision.
  [[gnu::always_inline]] Quad exponentials() {
    // The last step of the mix leaves its top bits as they are.
    const auto top = [&] { return static_cast<std::uint32_t>(scramble(state_ += golden) >> 41); };
    const QuadBits bits{top(), top(), top(), top()};
    return -quadLog(reinterpret_cast<Quad>(bits | 0x3f800000) - (1 - 0x1p-24F));
  }
  void skip(std::uint64_t draws) { state_ += draws * golden; }

 private:
  static constexpr std::uint64_t golden = 0x9e3779b97f4a7c15;

  static std::uint64_t scramble(std::uint64_t z) {
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    return (z ^ (z >> 27)) * 0x94d049bb133111eb;
  }
  static std::uint64_t mix(std::uint64_t z) {
    z = scramble(z);
    return z ^ (z >> 31);
  }

  std::uint64_t state_;
};

// This gives a stream's exponential draws one by one, but works them out several at a time, which is far quicker.
class Exponentials {
 public:
  void restart(RandomStream random) {
    random_ = random;
    used_ = ready_.size();
  }

  double next() {
    if (used_ == ready_.size()) refill();
    return ready_[used_++];
  }

 private:
  [[gnu::noinline]] void refill() {
    RandomStream random = random_;
    for (std::size_t i = 0; i < ready_.size(); i += quadSize) storeQuad(&ready_[i], random.exponentials());
    random_ = random;
    used_ = 0;
  }

  RandomStream random_{0, 0};
  std::array<float, 16> ready_{};
  std::size_t used_ = ready_.size();
};

}  // namespace hasten
