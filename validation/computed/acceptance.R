# Staged acceptance tests, from the binomial distribution. See docs/methods/acceptance.md.
source("shared/cases.R")

remake("acceptance.json", function(request) {
  times <- request$inspections %||% (request$duration * seq_len(request$stages) / request$stages)
  growth <- function(time) 1 - request$growth$offset * exp(-time / request$growth$timeConstant)
  overLimit <- function(scale) {
    switch(request$distribution$family,
      weibull = pweibull(request$threshold, request$distribution$shape, scale, lower.tail = FALSE),
      lognormal = plnorm(request$threshold, log(scale), request$distribution$sigma, lower.tail = FALSE)
    )
  }
  outcome <- function(scale, sampling) {
    running <- pbinom(sampling$allowed, sampling$perStage * seq(0, length(times)), overLimit(scale))
    list(acceptProbability = tail(running, 1), expectedTime = sum(diff(c(0, times)) * head(running, -1)))
  }
  # Tries every plan, in order of its units and then of the exceedances that it allows.
  smallestPlan <- function() {
    for (perStage in 1:1000) {
      for (allowed in 0:(perStage * length(times))) {
        sampling <- list(perStage = perStage, allowed = allowed)
        accepts <- function(scale) outcome(scale, sampling)$acceptProbability
        if (accepts(request$goodScale) >= 1 - request$producerRisk && accepts(request$badScale) <= request$consumerRisk) {
          return(sampling)
        }
      }
    }
  }
  sampling <- if (is.null(request$perStage)) smallestPlan() else list(perStage = request$perStage, allowed = 0)
  c(sampling, list(
    thresholds = request$threshold * growth(times) / growth(request$duration),
    maxUnits = floor(log1p(-request$producerRisk) / log1p(-overLimit(request$goodScale))),
    good = outcome(request$goodScale, sampling), bad = outcome(request$badScale, sampling)
  ))
})
