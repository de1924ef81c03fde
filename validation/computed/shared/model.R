# The life model of docs/methods/life-model.md: log life is mu + sigma Z, and mu is linear in a transformed stress.

boltzmann <- 8.617333262e-5 # eV/K

kelvin <- function(stress, level) switch(stress$unit, C = level + 273.15, K = level, F = (level + 459.67) / 1.8)

transformed <- function(stress, level) {
  switch(stress$relation,
    arrhenius = , eyring = 1 / (boltzmann * kelvin(stress, level)),
    "inverse-power" = log(level),
    stop("No script needs the relation ", stress$relation)
  )
}

# The law of Z. `score` is the derivative of its log density.
extremeValue <- list(
  cdf = function(z) -expm1(-exp(z)), quantile = function(p) log(-log1p(-p)), variance = pi^2 / 6,
  logDensity = function(z) z - exp(z), logSurvival = function(z) -exp(z), score = function(z) 1 - exp(z)
)
laws <- list(
  weibull = extremeValue,
  exponential = extremeValue,
  lognormal = list(
    cdf = pnorm, quantile = qnorm, variance = 1,
    logDensity = function(z) dnorm(z, log = TRUE), logSurvival = function(z) pnorm(-z, log.p = TRUE),
    score = function(z) -z
  ),
  loglogistic = list(
    cdf = plogis, quantile = qlogis, variance = pi^2 / 3,
    logDensity = function(z) dlogis(z, log = TRUE), logSurvival = function(z) plogis(-z, log.p = TRUE),
    score = function(z) 1 - 2 * plogis(z)
  )
)

# How far a tightened threshold moves log times. It is negative, since a tighter threshold is crossed sooner.
thresholdShift <- function(degradation, threshold) {
  if (is.null(threshold)) 0 else log(threshold / degradation$threshold) / degradation$exponent
}
