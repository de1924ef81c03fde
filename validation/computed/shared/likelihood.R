# The likelihood of life data written out, and bounds from its profile.

# A request's rows. `from` equals `time` for a failure that was watched, and x is the transformed stress less that at use.
rowsOf <- function(request) {
  data <- request$data
  rows <- data.frame(
    time = data$time, from = data$lastGood %||% data$time, failed = (data$status %||% 1) == 1,
    count = data$count %||% 1, x = 0
  )
  if (!is.null(data$stress)) {
    stress <- request$stresses[[1]]
    rows$x <- transformed(stress, data$stress[[1]]) - transformed(stress, stress$use)
  }
  rows
}

# `exposure` turns a time for each row into the share of its characteristic life that is used up, and `rate` is the
# derivative of that at the row's own time. At constant stress they are t exp(-mu) and exp(-mu).
logLikelihoodOf <- function(rows, law, sigma, exposure, rate) {
  used <- exposure(rows$time)
  z <- log(used) / sigma
  watched <- law$logDensity(z) + log(rate / (sigma * used))
  between <- log(pmax(law$cdf(z) - law$cdf(log(exposure(rows$from)) / sigma), 0))
  sum(rows$count * ifelse(!rows$failed, law$logSurvival(z), ifelse(rows$from == rows$time, watched, between)))
}

atConstantStress <- function(rows, law, mu, sigma) logLikelihoodOf(rows, law, sigma, function(t) t / exp(mu), exp(-mu))

maximise <- function(f, start) {
  if (length(start) == 0) return(list(at = start, value = f(start)))
  cost <- function(at) if (is.finite(value <- f(at))) -value else Inf
  # A second search starts afresh from the end of the first, which may have stalled on a ridge.
  for (round in 1:2) start <- nlminb(start, cost, control = list(rel.tol = 1e-14, iter.max = 500, eval.max = 1000))$par
  list(at = start, value = f(start))
}

# The normal quantile that a request's bounds reach.
criticalValue <- function(request) {
  confidence <- request$confidence %||% 0.95
  qnorm(if (identical(request$sides, "lower")) confidence else (1 + confidence) / 2)
}

# The request's quantiles with their likelihood bounds. theta[1] must move every log life one for one, so that a log
# quantile is theta[1] + lead(theta[-1], p), and can be held at any value by solving for theta[1].
profiledQuantiles <- function(request, logLikelihood, best, lead) {
  lapply(request$quantiles, function(p) {
    estimate <- best[1] + lead(best[-1], p)
    floor <- logLikelihood(best) - criticalValue(request)^2 / 2
    bound <- function(step) {
      others <- best[-1]
      excess <- function(logLife) {
        peak <- maximise(function(rest) logLikelihood(c(logLife - lead(rest, p), rest)), others)
        others <<- peak$at
        peak$value - floor
      }
      # Small steps let each search start near its peak.
      beyond <- estimate + step
      while (excess(beyond) > 0) beyond <- beyond + step
      exp(uniroot(excess, c(beyond - step, beyond), tol = 1e-9)$root)
    }
    list(estimate = exp(estimate), lower = bound(-0.2), upper = if (is.null(request$sides)) bound(0.2))
  })
}
