# Draws whole tests from a plan's guess, and fits each with the fitter behind survreg. See docs/methods/planning.md.
library(survival)
for (file in c("cases", "model", "scenario")) source(sprintf("shared/%s.R", file))

remake("simulated-tests.json", function(request) {
  plan <- request$plan
  scenario <- scenarioOf(plan)
  byUnit <- function(of) unlist(lapply(plan$design$levels, function(level) rep(of(level), level$units)))
  xi <- byUnit(function(level) scenario$xi(level$stress))
  mu <- byUnit(function(level) log(plan$duration) - scenario$sigma * scenario$zeta(level$stress))
  # The end of the test, moved along the path to the real threshold.
  end <- byUnit(function(level) log(plan$duration) - thresholdShift(plan$degradation, level$threshold))
  z <- scenario$law$quantile(plan$quantile)
  law <- c(weibull = "extreme", lognormal = "gaussian")[[plan$distribution]]

  # The error in the log quantile, and its standard error. Two levels fix no slope unless both have a failure.
  oneTest <- function() {
    logLife <- mu + scenario$sigma * scenario$law$quantile(runif(length(mu)))
    failed <- logLife <= end
    if (length(unique(xi[failed])) < 2) return(c(NA, NA))
    fit <- survreg.fit(cbind(1, xi), cbind(pmin(logLife, end), failed), NULL, NULL, NULL, survreg.control(), law)
    lead <- z * exp(fit$coefficients[[3]])
    gradient <- c(1, 0, lead)
    c(fit$coefficients[[1]] + lead - scenario$logLife, sqrt(gradient %*% fit$var %*% gradient))
  }
  set.seed(request$seed)
  runs <- replicate(request$runs, oneTest())
  error <- runs[1, ]
  list(
    variance = var(error, na.rm = TRUE), bias = mean(error, na.rm = TRUE),
    coverage = mean(abs(error) <= qnorm(0.975) * runs[2, ], na.rm = TRUE), noEstimateShare = mean(is.na(error))
  )
})
