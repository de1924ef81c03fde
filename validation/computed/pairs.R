# Two components in parallel, with exponential lives. See docs/methods/pairs.md.
source("shared/cases.R")

# What one system tells of the rate a, when its partner has the rate b.
information <- function(a, b, duration) {
  overTest <- function(f) integrate(f, 0, duration, rel.tol = 1e-12)$value
  w <- function(u) u^2 / expm1(a * u)
  goesLast <- overTest(function(u) dexp(u, a) * pexp(u, b))
  goesLast / a^2 + overTest(function(u) dexp(u, b) * w(u)) + exp(-b * duration) * w(duration)
}

answerPlan <- function(request) {
  variances <- sapply(request$rates, function(rates) {
    each <- 1 / mapply(information, rates, rev(rates), request$duration)
    sum(if (identical(request$criterion, "relative")) each / rates^2 else each)
  })
  list(shares = proportions(sqrt(variances)))
}

# A component was seen to fail, was still working, or had failed earlier.
rateOf <- function(component, rows) {
  seen <- rows$state == paste0("failed-", component)
  working <- rows$state %in% c(paste0("running-", component), "running-both")
  logLikelihood <- function(logRate) {
    rate <- exp(logRate)
    sum(ifelse(seen, dexp(rows$time, rate, log = TRUE), ifelse(working, -rate * rows$time, pexp(rows$time, rate, log.p = TRUE))))
  }
  list(estimate = exp(optimize(logLikelihood, c(-15, 5), maximum = TRUE, tol = 1e-10)$maximum))
}

answerFit <- function(request) {
  rows <- as.data.frame(request$data)
  list(rates = lapply(split(rows, rows$condition), function(own) lapply(1:2, rateOf, own)))
}

remake("pairs.json", function(request) if (request$tool == "parallel-plan") answerPlan(request) else answerFit(request))
