// The part that lacks these tools is the one that refuses an unknown tool, and its list of choices must be whole.
#include "requests/tools.h"

namespace hasten {
namespace {

Json misdirected(const Input& request, Warnings& /*warnings*/) {
  throw Refusal("internal", request["tool"].path(), "This request reached the wrong part of the engine.");
}

const Tool lifeFitElsewhere("life-fit", misdirected);
const Tool lifeExactElsewhere("life-exact", misdirected);
const Tool exactCoverageElsewhere("exact-coverage", misdirected);

}  // namespace
}  // namespace hasten
