#include "numerics/work.h"

#include "numerics/outcome.h"

namespace hasten {
namespace {

constexpr double workThatSetsThePace = 1e5;

thread_local double workSoFar = 0;
thread_local const Task* innermostTask = nullptr;

}  // namespace

void spendWork(double microseconds) {
  workSoFar += microseconds;
  if (workSoFar > workLimit && innermostTask != nullptr) innermostTask->expect(0);
}

Task::Task(std::string field, std::string advice)
    : field_(std::move(field)), advice_(std::move(advice)), outer_(innermostTask) {
  if (outer_ == nullptr) workSoFar = 0;
  began_ = workSoFar;
  innermostTask = this;
}

Task::~Task() { innermostTask = outer_; }

double Task::spent() const { return workSoFar - began_; }

void Task::expect(double microseconds) const {
  const double minutes = (workSoFar + microseconds) / workLimit;
  if (!(minutes > 1)) return;
  const std::string length = minutes < 1.1 ? "over a minute" : "about " + figure(minutes, 2) + " minutes";
  throw TooMuchWork(field_, "This would take " + length + ", and the limit is one. " + advice_);
}

void Task::reached(double done, double total) const {
  if (done > 0 && spent() > workThatSetsThePace) expect(spent() / done * (total - done));
}

}  // namespace hasten
