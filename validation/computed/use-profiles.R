# Life in a mix of conditions, whose rates add. See docs/methods/life-model.md.
for (file in c("cases", "model", "likelihood")) source(sprintf("shared/%s.R", file))

remake("use-profiles.json", function(request) {
  law <- laws[[request$distribution]]
  stress <- request$stresses[[1]]
  rows <- rowsOf(request)
  shares <- proportions(sapply(request$useProfile, `[[`, "share"))
  x <- transformed(stress, sapply(request$useProfile, `[[`, "stress")) - transformed(stress, stress$use)

  # theta holds mu at the stress's `use`, the slope and log sigma.
  logLikelihood <- function(theta) atConstantStress(rows, law, theta[1] + theta[2] * rows$x, exp(theta[3]))
  lead <- function(rest, p) -log(sum(shares * exp(-rest[1] * x))) + exp(rest[2]) * law$quantile(p)
  best <- maximise(logLikelihood, c(mean(log(rows$time)), 0, 0))
  list(
    sigma = list(estimate = exp(best$at[3])), logLikelihood = best$value,
    quantiles = profiledQuantiles(request, logLikelihood, best$at, lead)
  )
})
