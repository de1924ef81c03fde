# Independent modes of failure: each is fitted with the others' failures as survivors, and their reliabilities multiply.
for (file in c("cases", "model", "likelihood")) source(sprintf("shared/%s.R", file))

remake("modes.json", function(request) {
  law <- laws[[request$distribution]]
  rows <- rowsOf(request)
  # A mode's parameters are its mu at use, its slope and its log sigma.
  likelihoods <- lapply(sort(unique(request$data$mode)), function(mode) {
    rows$failed <- request$data$mode %in% mode
    function(own) atConstantStress(rows, law, own[1] + own[2] * rows$x, exp(own[3]))
  })
  fits <- lapply(likelihoods, maximise, c(mean(log(rows$time)), 0, 0))

  # theta holds the modes one after another, with each later mu counted from the first, which therefore moves them all.
  byMode <- function(theta) {
    columns <- matrix(theta, 3)
    columns[1, -1] <- columns[1, -1] + theta[1]
    columns
  }
  best <- sapply(fits, `[[`, "at")
  best[1, -1] <- best[1, -1] - best[1, 1]
  logLikelihood <- function(theta) sum(mapply(function(of, own) of(own), likelihoods, asplit(byMode(theta), 2)))
  lead <- function(rest, p) {
    modes <- byMode(c(0, rest))
    excess <- function(logTime) sum(law$logSurvival((logTime - modes[1, ]) / exp(modes[3, ]))) - log1p(-p)
    uniroot(excess, c(-5, 5), extendInt = "downX", tol = 1e-14)$root
  }
  list(
    modes = lapply(fits, function(fit) list(sigma = list(estimate = exp(fit$at[3])), logLikelihood = fit$value)),
    logLikelihood = logLikelihood(c(best)),
    quantiles = profiledQuantiles(request, logLikelihood, c(best), lead)
  )
})
