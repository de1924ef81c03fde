# Park and Yoon's conditional intervals, by numerical integration. See docs/methods/exact-intervals.md.
for (file in c("cases", "model")) source(sprintf("shared/%s.R", file))

remake("exact-intervals.json", function(request) {
  stress <- request$stresses[[1]]
  failures <- request$data$failures
  total <- request$data$totalTime
  r <- sum(failures)
  centre <- weighted.mean(transformed(stress, request$data$stress[[1]]), failures)
  x <- transformed(stress, request$data$stress[[1]]) - centre

  slope <- uniroot(function(b) weighted.mean(x, total * exp(-b * x)), c(-5, 5), tol = 1e-13)$root
  intercept <- log(sum(total * exp(-slope * x)) / r)
  ancillaries <- log(total) - intercept - slope * x

  # z is the error in the slope. Its density peaks at 0, where the sum is r, and is spent within 50 standard errors.
  sumAt <- function(z, x0 = 0) colSums(exp(ancillaries + outer(x - x0, z)))
  reach <- 50 / sqrt(sum(failures * x^2))
  mass <- function(weight = function(z) 1, to = reach) {
    integrate(function(z) weight(z) * (sumAt(z) / r)^-r, -reach, to, rel.tol = 1e-11, subdivisions = 1000)$value
  }
  bounded <- function(estimate, errorCdf) {
    errorAt <- function(p) uniroot(function(t) errorCdf(t) / mass() - p, c(-1, 1) * reach / 50, extendInt = "upX", tol = 1e-11)$root
    tail <- (1 - request$confidence) / 2
    list(estimate = estimate, lower = estimate - errorAt(1 - tail), upper = estimate - errorAt(tail))
  }
  logMeanAt <- function(x0) bounded(intercept + slope * x0, function(t) mass(function(z) pgamma(exp(t) * sumAt(z, x0), r)))
  list(
    centredIntercept = logMeanAt(0),
    slopes = list(bounded(slope, function(t) mass(to = t))),
    meanLife = lapply(logMeanAt(transformed(stress, stress$use) - centre), exp)
  )
})
