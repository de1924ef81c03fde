// A simulated sample, in the form in which its Weibull likelihood is summed quickest: in single precision, four rows at
// a time. Failures and survivors then differ only in terms that are summed beforehand.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/distribution.h"
#include "model/life/parameters.h"

namespace hasten {

class LifeSample;

class CondensedSample {
 public:
  // Takes in the sample's rows. It stays empty if the sample is too large, or has more than plain watched failures and
  // survivors.
  void fill(const LifeSample& sample);
  void clear() { cells_.clear(); }
  [[nodiscard]] bool empty() const { return cells_.empty(); }

  // Does what the Weibull's Law::sumWatched does, for each cell of the sample that was taken in.
  void sumWeibull(const LifeSample& sample, const Theta& theta, std::span<TermSums> found) const;

 private:
  struct CellRows {
    double centre;  // Times are measured from here, so that single precision loses nothing to a large tau.
    double failures;
    double times;       // This is their sum over the failures.
    std::uint32_t end;  // Rows with a count of 0 make this a multiple of four.
  };
  std::vector<CellRows> cells_;
  std::vector<float> y_;
  std::vector<float> count_;
};

}  // namespace hasten
