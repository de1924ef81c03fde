# Fits at constant stress, by survreg. It has no likelihood bounds, so those come from the likelihood written out.
library(survival)
for (file in c("cases", "model", "likelihood")) source(sprintf("shared/%s.R", file))

remake("life-fits.json", function(request) {
  law <- laws[[request$distribution]]
  rows <- rowsOf(request)
  shift <- thresholdShift(request$degradation, request$data$threshold)
  rows[c("time", "from")] <- rows[c("time", "from")] / exp(shift)
  stress <- if (length(request$stresses) > 0) request$stresses[[1]]
  freeSlope <- !is.null(stress) && is.null(stress$slope)
  freeSigma <- is.null(request$shape)
  rows$known <- (stress$slope %||% 0) * rows$x

  lives <- with(rows, Surv(ifelse(from > 0, from, NA), ifelse(failed, time, NA), type = "interval2"))
  fit <- survreg(
    if (freeSlope) lives ~ x else lives ~ offset(known), rows,
    weights = count, dist = request$distribution, scale = if (freeSigma) 0 else 1 / request$shape,
    control = survreg.control(maxiter = 200, rel.tolerance = 1e-12)
  )

  # theta holds mu at use, and then the slope and log sigma if they are free, as survreg orders them.
  best <- unname(c(coef(fit), if (freeSigma) log(fit$scale)))
  sigmaOf <- function(theta) if (freeSigma) exp(tail(theta, 1)) else fit$scale
  logLikelihood <- function(theta) {
    atConstantStress(rows, law, theta[1] + if (freeSlope) theta[2] * rows$x else rows$known, sigmaOf(theta))
  }
  stopifnot(abs(logLikelihood(best) - fit$loglik[2]) < 1e-8)
  lead <- function(rest, p) sigmaOf(rest) * law$quantile(p)

  waldQuantile <- function(p) {
    at <- predict(fit, data.frame(x = 0, known = 0), type = "uquantile", p = p, se.fit = TRUE)
    as.list(exp(at$fit[[1]] + c(estimate = 0, lower = -1, upper = 1) * criticalValue(request) * at$se.fit[[1]]))
  }
  list(
    intercept = list(estimate = best[1] - if (freeSlope) best[2] * transformed(stress, stress$use) else 0),
    slopes = if (freeSlope) list(list(estimate = best[2], standardError = sqrt(fit$var[2, 2]))),
    sigma = list(estimate = fit$scale),
    # The density is that of the times as they were taken, before they were moved to the real threshold.
    logLikelihood = fit$loglik[2] - with(rows, sum(count * shift * (failed & from == time))),
    quantiles = if (identical(request$interval, "wald")) {
      lapply(request$quantiles, waldQuantile)
    } else {
      profiledQuantiles(request, logLikelihood, best, lead)
    }
  )
})
