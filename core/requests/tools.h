// Each tool reads its request, adds its warnings, and returns the rest of its result.
#pragma once

#include "requests/input.h"
#include "requests/json.h"

namespace hasten {

Json runPlan(const Input& request, Warnings& warnings);
Json runSensitivity(const Input& request, Warnings& warnings);
Json runSimulate(const Input& request, Warnings& warnings);
Json runLifeFit(const Input& request, Warnings& warnings);
Json runLifeExact(const Input& request, Warnings& warnings);
Json runExactCoverage(const Input& request, Warnings& warnings);
Json runDegradationFit(const Input& request, Warnings& warnings);
Json runAcceptanceFit(const Input& request, Warnings& warnings);
Json runAcceptancePlan(const Input& request, Warnings& warnings);
Json runParallelPlan(const Input& request, Warnings& warnings);
Json runParallelFit(const Input& request, Warnings& warnings);

}  // namespace hasten
