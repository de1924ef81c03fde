#include "model/likelihoods/obstacle.h"

namespace hasten {

const char* explain(Obstacle obstacle) {
  switch (obstacle) {
    case Obstacle::noFailures:
      return "No unit failed, so the data show only that life is longer than the test. Run longer, raise the stress, "
             "or tighten the failure threshold. Or assume the shape and each slope, for a lower bound.";
    case Obstacle::allFailedUnseen:
      return "Every unit had already failed when first inspected, so the data show only that life is shorter than "
             "that. Inspect earlier, or lower the stress.";
    case Obstacle::stressDoesNotVary:
      return "The effect of stress cannot be estimated: a stress was tested at only one level, or two stresses always "
             "changed together. Test another level, assume its slope or a range for it, or fit without that stress.";
    case Obstacle::slopeUnbounded:
      return "Too few stress levels have failures that can be placed in time, and the other levels lie to one side, so "
             "a steeper stress effect always fits better. Failures at another level are needed: run the lower levels "
             "longer, or add a level in between. Or assume the slope, or a range for it.";
    case Obstacle::exactFit:
      return "The scatter of life cannot be estimated: the model can pass through every failure with no survivor "
             "beyond it, so less scatter always fits better. More failures, or more frequent inspections, are needed. "
             "Or assume the shape.";
    case Obstacle::sigmaUnbounded:
      return "The scatter of life cannot be estimated: each unit was inspected only once, and the fraction failed "
             "does not grow with time. Inspect at more times, or assume the shape.";
    case Obstacle::runaway:
      return "These steps cannot tell the effect of stress from the scatter of life: failures are needed in two or "
             "more steps, and best under two profiles, such as two rates of ramp. Or assume the slope or the shape.";
    case Obstacle::flatEntry:
      return "The units were first seen so late in life that these data cannot tell how many had failed before. Units "
             "that were followed from new, or from an earlier age, are needed. Or assume the shape.";
    case Obstacle::flatScatter:
      return "These data cannot tell how the scatter of life changes with stress: that needs several failures, at "
             "different times, at each of two or more levels. Fit one scatter for all levels.";
    case Obstacle::flatLimit:
      return "These data cannot place a fatigue limit: that needs failures at three or more levels, with life bending "
             "upward at the lowest. Test another level, or fit the plain power law.";
    case Obstacle::flatShare:
      return "These data cannot tell a few weak units from many that last longer: that needs failures to die away "
             "while units run on. Run the test longer, or fit without a weak share.";
    case Obstacle::illConditioned:
      return "The data come so close to admitting no estimate that rounding would decide the answer. More failures, at "
             "well separated times and stresses, are needed.";
    case Obstacle::absent:
      break;
  }
  return "";
}

}  // namespace hasten
