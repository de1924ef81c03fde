# Plans of life tests, by numerical integrals and plain searches. See docs/methods/planning.md.
for (file in c("cases", "model", "scenario")) source(sprintf("shared/%s.R", file))

# One unit's information on mu and sigma, times sigma squared: the mean square of its scores.
information <- function(law, zeta, sigma, inspections) {
  density <- function(z) exp(law$logDensity(z))
  if (!is.null(inspections)) {
    looks <- zeta + log(seq_len(inspections) / inspections) / sigma
    change <- cbind(diff(c(0, density(looks), 0)), diff(c(0, looks * density(looks), 0)))
    return(crossprod(change / sqrt(diff(c(0, law$cdf(looks), 1)))))
  }
  scores <- function(z) cbind(law$score(z), 1 + z * law$score(z))
  failing <- function(i, j) {
    integrate(function(z) scores(z)[, i] * scores(z)[, j] * density(z), -Inf, zeta, rel.tol = 1e-11, abs.tol = 1e-13)$value
  }
  surviving <- density(zeta)^2 / exp(law$logSurvival(zeta)) * tcrossprod(c(1, zeta))
  matrix(c(failing(1, 1), failing(1, 2), failing(1, 2), failing(2, 2)), 2) + surviving
}

# The scaled variance at these levels, lowest first, as a function of their shares.
varianceAt <- function(plan, levels) {
  scenario <- scenarioOf(plan)
  each <- lapply(seq_along(levels), function(i) {
    zeta <- scenario$zeta(levels[i], if (i == 1) plan$degradation$lowThreshold)
    onto <- rbind(c(1, scenario$xi(levels[i]), 0), c(0, 0, 1))
    t(onto) %*% information(scenario$law, zeta, scenario$sigma, plan$inspections) %*% onto
  })
  free <- if (plan$distribution == "exponential") 1:2 else 1:3
  a <- c(1, 0, scenario$law$quantile(plan$quantile))[free]
  function(shares) sum(a * solve(Reduce(`+`, Map(`*`, shares, each))[free, free], a))
}

minimise <- function(f, range) optimize(f, range, tol = 1e-9)$minimum

# The best design of the plan's kind that has its low level at xi.
designAt <- function(plan, xi) {
  scenario <- scenarioOf(plan)
  kind <- plan$design$kind %||% "optimal"
  levels <- sapply(if (kind == "optimal") c(xi, 1) else c(xi, (xi + 1) / 2, 1), scenario$level)
  variance <- varianceAt(plan, levels)
  pFail <- scenario$law$cdf(scenario$zeta(levels))
  least <- (plan$minFailures %||% 0) / ((plan$units %||% 1) * pFail)
  if (sum(least) >= 1) return(list(variance = 1e12 * sum(least)))
  middle <- plan$design$middleShare
  split <- function(low) c(low, middle, 1 - low - sum(middle))
  shares <- switch(kind,
    ratio = proportions(plan$design$shares),
    "equal-failures" = proportions(1 / pFail),
    split(minimise(function(low) variance(split(low)), c(least[1], 1 - sum(middle) - tail(least, 1))))
  )
  list(levels = levels, shares = shares, variance = variance(shares))
}

bestDesign <- function(plan) designAt(plan, minimise(function(xi) designAt(plan, xi)$variance, c(0.05, 0.95)))

givenDesign <- function(plan) {
  levels <- sapply(plan$design$levels, `[[`, "stress")
  units <- sapply(plan$design$levels, `[[`, "units")
  list(levels = levels, shares = proportions(units), units = sum(units), variance = varianceAt(plan, levels)(proportions(units)))
}

withTruth <- function(plan, pUse, pHigh) patched(plan, list(guess = list(pUse = pUse, pHigh = pHigh), design = NULL))

# The least that the worst variance ratio can be, over a 9 by 9 grid of truths.
worstRatio <- function(plan) {
  spread <- function(range) seq(range[1], range[2], length.out = 9)
  grid <- expand.grid(pUse = exp(spread(log(plan$design$pUse))), pHigh = spread(plan$design$pHigh))
  truths <- Map(withTruth, list(plan), grid$pUse, grid$pHigh)
  least <- sapply(truths, function(truth) bestDesign(truth)$variance)
  worstAt <- function(low) {
    variances <- lapply(truths, varianceAt, c(low, plan$stress$high))
    optimize(function(share) max(sapply(variances, function(of) of(c(share, 1 - share))) / least), 0:1, tol = 1e-7)$objective
  }
  optimize(worstAt, c(plan$stress$use, plan$stress$high), tol = 1e-5)$objective
}

answerPlan <- function(plan) {
  if (identical(plan$design$kind, "robust")) return(list(worstRatio = worstRatio(plan)))
  scenario <- scenarioOf(plan)
  design <- if (identical(plan$design$kind, "given")) givenDesign(plan) else bestDesign(plan)
  reachOfOne <- qnorm(0.975) * scenario$sigma * sqrt(design$variance)
  units <- design$units %||% plan$units %||% ceiling((reachOfOne / log(plan$precision))^2)
  list(
    units = units, scaledVariance = design$variance, life = exp(scenario$logLife),
    precisionFactor = exp(reachOfOne / sqrt(units)),
    levels = Map(list, stress = design$levels, share = design$shares)
  )
}

answerSensitivity <- function(request) {
  kept <- bestDesign(request$plan)
  ratio <- function(pHigh, pUse) {
    truth <- withTruth(request$plan, pUse, pHigh)
    varianceAt(truth, kept$levels)(kept$shares) / bestDesign(truth)$variance
  }
  list(varianceRatio = lapply(request$pUse, function(pUse) sapply(request$pHigh, ratio, pUse)))
}

remake("plans.json", function(request) if (request$tool == "plan") answerPlan(request) else answerSensitivity(request))
