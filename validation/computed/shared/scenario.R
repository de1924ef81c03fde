# What a plan's guess says of life at every stress, as in docs/methods/planning.md.
#
# A level's position xi runs from 0 at use to 1 at the highest stress. zeta is the end of the test on the scale of Z.

scenarioOf <- function(plan) {
  guess <- plan$guess
  stress <- plan$stress
  law <- laws[[plan$distribution]]
  sigma <- if (plan$distribution == "exponential") {
    1
  } else if (!is.null(guess$rateSigma)) {
    sqrt(guess$rateSigma^2 + (plan$degradation$errorSigma %||% 0)^2 / law$variance) / plan$degradation$exponent
  } else {
    guess$sigma %||% (1 / guess$shape)
  }

  x <- function(level) transformed(stress, level) - transformed(stress, stress$use)
  eyring <- function(level) {
    if (stress$relation == "eyring") -log(kelvin(stress, level) / kelvin(stress, stress$use)) else 0
  }
  muGiving <- function(p) log(plan$duration) - sigma * law$quantile(p)
  atUse <- if (is.null(guess$pUse)) guess$intercept + guess$slope * transformed(stress, stress$use) else muGiving(guess$pUse)
  slope <- guess$slope %||% ((muGiving(guess$pHigh) - atUse - eyring(stress$high)) / x(stress$high))

  list(
    law = law, sigma = sigma, logLife = atUse + sigma * law$quantile(plan$quantile),
    xi = function(level) x(level) / x(stress$high),
    level = function(xi) uniroot(function(at) x(at) / x(stress$high) - xi, c(stress$use, stress$high), tol = 1e-12)$root,
    zeta = function(level, threshold = NULL) {
      mu <- atUse + slope * x(level) + eyring(level) + thresholdShift(plan$degradation, threshold)
      (log(plan$duration) - mu) / sigma
    }
  )
}
