# The two kinds of test whose exact 95% bounds are known. Calibration by simulation should arrive at them.
for (file in c("cases", "model", "likelihood")) source(sprintf("shared/%s.R", file))

tails <- c(lower = 0.975, upper = 0.025)

# Lognormal lives with no survivor are a linear regression, whose quantiles have bounds from the noncentral t.
completeLognormal <- function(request) {
  fit <- summary(lm(log(time) ~ x, rowsOf(request)))
  degrees <- fit$df[2]
  spread <- sqrt(fit$cov.unscaled[1, 1])
  quantileBounds <- function(p) {
    as.list(exp(fit$coefficients[1, 1] - fit$sigma * spread * qt(tails, degrees, ncp = -qnorm(p) / spread)))
  }
  list(
    quantiles = lapply(request$quantiles, quantileBounds),
    sigma = as.list(fit$sigma * sqrt(degrees / qchisq(tails, degrees)))
  )
}

# When an exponential test stops at its r-th failure, twice the total time over the mean is chi-squared on 2r degrees.
stoppedExponential <- function(request) {
  with(rowsOf(request), list(meanLife = as.list(2 * sum(count * time) / qchisq(tails, 2 * sum(count[failed])))))
}

remake("calibrated-bounds.json", function(request) {
  switch(request$distribution, lognormal = completeLognormal(request), exponential = stoppedExponential(request))
})
