# Step stress, by Nelson's cumulative exposure: each step uses up its length over the life at its stress.
for (file in c("cases", "model", "likelihood")) source(sprintf("shared/%s.R", file))

remake("steps.json", function(request) {
  law <- laws[[request$distribution]]
  stress <- request$stresses[[1]]
  rows <- rowsOf(request)
  # These matrices have a row for each unit and a column for each step, so the profiles must have equally many steps.
  names <- sapply(request$profiles, `[[`, "name")
  followed <- request$profiles[match(request$data$profile %||% rep(names, nrow(rows)), names)]
  stepField <- function(field) t(sapply(followed, function(profile) sapply(profile$steps, `[[`, field)))
  ends <- stepField("until")
  starts <- cbind(0, ends[, -ncol(ends)])
  x <- transformed(stress, stepField("stress"))

  # theta holds mu in the middle of the test, where it hardly depends on the slope; then the slope and log sigma.
  logLikelihood <- function(theta) {
    rates <- exp(-theta[1] - theta[2] * (x - mean(x)))
    exposure <- function(time) rowSums(rates * pmax(pmin(ends, time) - starts, 0))
    logLikelihoodOf(rows, law, exp(theta[3]), exposure, rowSums(rates * (starts < rows$time & rows$time <= ends)))
  }
  lead <- function(rest, p) rest[1] * (transformed(stress, stress$use) - mean(x)) + exp(rest[2]) * law$quantile(p)
  best <- maximise(logLikelihood, c(mean(log(rows$time)), 0, 0))
  list(
    sigma = list(estimate = exp(best$at[3])), logLikelihood = best$value,
    quantiles = profiledQuantiles(request, logLikelihood, best$at, lead)
  )
})
