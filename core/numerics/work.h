// The one limit on how long a request may run: about a minute.
//
// A clock would make the answer depend on the machine, so work is counted. Each inner loop (a likelihood, a linear
// solve, a root search) calls spendWork() with what one pass costs. Every calculation runs through such loops, so none
// can outrun the limit. A Task makes the refusal come early, and says which field of the request to change.
#pragma once

#include <exception>
#include <string>

namespace hasten {

// Costs are in microseconds of the WebAssembly build, as measured on the benchmark's machine.
inline constexpr double workLimit = 60e6;

// This is not a Refusal, so that code which tries several models and sets their refusals aside cannot swallow it.
struct TooMuchWork : std::exception {
  TooMuchWork(std::string blamed, std::string text) : field(std::move(blamed)), message(std::move(text)) {}
  [[nodiscard]] const char* what() const noexcept override { return message.c_str(); }

  std::string field;
  std::string message;
};

// Counts work, and throws TooMuchWork once it passes the limit. Outside any Task there is no limit.
void spendWork(double microseconds);

// A stretch of work, which takes the blame if the limit is passed while it is the innermost one alive. The outermost
// Task is the request itself, and starts the count from 0.
class Task {
 public:
  Task(std::string field, std::string advice);
  Task(const Task&) = delete;
  Task& operator=(const Task&) = delete;
  ~Task();

  // The work spent since the task began.
  [[nodiscard]] double spent() const;
  // Refuses now if `microseconds` more would pass the limit.
  void expect(double microseconds) const;
  // Reports that `done` of `total` like steps are over, and refuses now if the rest would pass the limit at that pace.
  // The first steps may be unusual, so the pace is trusted only once they have cost a tenth of a second.
  void reached(double done, double total) const;

 private:
  std::string field_;
  std::string advice_;
  const Task* outer_;
  double began_;
};

}  // namespace hasten
