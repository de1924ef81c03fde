# The same jobs in R. Prints, for each, seconds and a result by which to check that the work was the same.
library(survival)
k <- 8.617333262e-5
best <- function(job, repeats = 3) {
  times <- numeric(repeats)
  for (i in seq_len(repeats)) times[i] <- system.time(result <- job())[["elapsed"]]
  c(min(times), result)
}
z <- function(p) log(-log1p(-p))

set.seed(1)
xi <- rep(c(0.6818483, 1), c(212, 88))
mu <- log(183) - 0.6 * (z(0.001) + xi * (z(0.9) - z(0.001)))
tests <- 500
simulated <- best(function() var(replicate(tests, {
  life <- exp(mu) * rexp(300)^0.6
  fit <- survreg(Surv(pmin(life, 183), life <= 183) ~ xi)
  coef(fit)[[1]] + fit$scale * z(0.1)
})))

information <- function(xi, zeta) {
  moment <- function(power) integrate(function(u) (1 + u)^power * exp(u - exp(u)), -Inf, zeta)$value
  a <- 1 - exp(-exp(zeta))
  b <- moment(1)
  matrix(c(a, a * xi, b, a * xi, a * xi^2, b * xi, b, b * xi, moment(2)), 3)
}
optimum <- function(pUse, pHigh) {
  a <- c(1, 0, z(0.1))
  variance <- function(x) {
    x <- plogis(x)
    f <- x[2] * information(x[1], z(pUse) + x[1] * (z(pHigh) - z(pUse))) + (1 - x[2]) * information(1, z(pHigh))
    sum(a * solve(f, a))
  }
  optim(c(0.5, 0.5), variance)$value
}
grid <- expand.grid(pUse = c(1e-4, 3e-4, 3e-3, 1e-2, 1e-3), pHigh = c(0.5, 0.7, 0.8, 0.99, 0.9))
planned <- best(function() tail(mapply(optimum, grid$pUse, grid$pHigh), 1))

rows <- read.csv(commandArgs(TRUE)[1])
fitted <- best(function() coef(survreg(Surv(time, status) ~ I(1 / (k * (celsius + 273.15))), rows))[[2]])

cat(simulated[1] / tests, simulated[2], planned[1] / nrow(grid), planned[2], fitted, "\n")
