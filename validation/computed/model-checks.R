# The ranking of distributions, and the likelihood-ratio tests of the relation and of a common shape, by survreg.
library(survival)
for (file in c("cases", "model", "likelihood")) source(sprintf("shared/%s.R", file))

remake("model-checks.json", function(request) {
  rows <- rowsOf(request)
  fit <- function(terms, data, distribution = request$distribution) {
    survreg(reformulate(terms, quote(Surv(time, failed))), data, weights = count, dist = distribution)
  }
  logLikelihood <- function(terms, data) fit(terms, data)$loglik[2]
  # A level with no failure adds nothing to the likelihood once it has a location of its own.
  failing <- rows[rows$x %in% rows$x[rows$failed], ]
  ownLocations <- logLikelihood("factor(x)", failing)
  ownShapesToo <- sum(sapply(split(failing, failing$x), logLikelihood, terms = "1"))
  aics <- sapply(names(laws), function(distribution) AIC(fit("x", rows, distribution)))
  list(checks = list(
    distributions = lapply(sort(aics), function(aic) list(aic = aic)),
    relation = list(statistic = 2 * (ownLocations - logLikelihood("x", rows))),
    commonShape = list(statistic = 2 * (ownShapesToo - ownLocations))
  ))
})
