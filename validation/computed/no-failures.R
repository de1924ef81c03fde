# With no failure, the lower bound is the life at which all would have survived with the chance 1 - confidence.
for (file in c("cases", "model", "likelihood")) source(sprintf("shared/%s.R", file))

remake("no-failures.json", function(request) {
  law <- laws[[request$distribution]]
  rows <- rowsOf(request)
  sigma <- 1 / request$shape
  allSurvive <- function(mu) exp(atConstantStress(rows, law, mu + request$stresses[[1]]$slope * rows$x, sigma))
  mu <- uniroot(function(mu) allSurvive(mu) - (1 - request$confidence), c(0, 50), tol = 1e-12)$root
  list(quantiles = lapply(request$quantiles, function(p) list(lower = exp(mu + sigma * law$quantile(p)))))
})
