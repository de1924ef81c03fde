# The mixed degradation model, fitted with the nlme package to simulated readings. See docs/methods/degradation.md.
#
# The loss is g = exp(n (ln t - mu - slope x) + rate), and a reading is its unit's start times the share that g leaves.
library(nlme)
for (file in c("cases", "model")) source(sprintf("shared/%s.R", file))

heat <- list(relation = "arrhenius", unit = "C", use = 50)
xOf <- function(celsius) transformed(heat, celsius) - transformed(heat, heat$use)
lossAt <- function(time, x, mu, slope, n, rate = 0) ifelse(time > 0, exp(n * (log(time) - mu - slope * x) + rate), 0)
# Each path has the share retained at a loss g, and the loss that leaves a given share.
paths <- list(
  exponential = list(retained = function(g) exp(-g), loss = function(share) -log(share)),
  power = list(retained = function(g) 1 - g, loss = function(share) 1 - share)
)
truth <- c(mu = 12.5, slope = 0.7, initial = 100)

# Every source of scatter is large enough to show, so that no variance is estimated as 0.
simulate <- function(path, n, repeated, seed) {
  set.seed(seed)
  rows <- expand.grid(time = c(0, 125, 250, 500, 1000, 1500), piece = 1:8, celsius = c(85, 100, 115))
  group <- as.integer(if (repeated) interaction(rows$piece, rows$celsius) else interaction(rows$time, rows$celsius))
  shared <- function(sigma) rnorm(max(group), sd = sigma)[group]
  own <- function(sigma) rnorm(nrow(rows), sd = sigma)
  rate <- if (repeated) shared(0.2) + own(0.03) else own(0.1)
  start <- truth[["initial"]] + if (repeated) shared(2) else 0
  g <- lossAt(rows$time, xOf(rows$celsius), truth[["mu"]], truth[["slope"]], n, rate)
  value <- start * paths[[path]]$retained(g) + own(0.4) + if (repeated) 0 else shared(0.8)
  c(
    list(time = rows$time, value = round(value, 2), stress = list(rows$celsius)),
    if (repeated) list(unit = group) else list(batch = group)
  )
}

sigmasOf <- function(fit) fit$sigma * sqrt(diag(as.matrix(fit$modelStruct$reStruct[[1]])))
proportionalOf <- function(fit) fit$sigma * abs(coef(fit$modelStruct$varStruct, unconstrained = FALSE)[["prop"]])
derivatives <- function(expected, at, names) {
  nudged <- function(name, step) expected(replace(at, name, list(at[[name]] + step)))
  sapply(names, function(name) (nudged(name, 1e-5) - nudged(name, -1e-5)) / 2e-5)
}

# Linearising biases the fixed effects of units that are read repeatedly. This gives their true score, by integrating
# each unit's over its rate and start, on a grid about their mode. Hasten uses a series for it instead.
trueScore <- function(rows, expected, own, fixed, slopes, response, fit) {
  random <- c("rate", "start")
  prior <- 1 / sigmasOf(fit)[random]^2
  weight <- 1 / (fit$sigma^2 + (proportionalOf(fit) * slopes[, "rate"])^2)
  units <- lapply(split(seq_len(nrow(rows)), rows$group), function(i) {
    covariance <- solve(crossprod(slopes[i, random], weight[i] * slopes[i, random]) + diag(prior))
    list(mode = drop(covariance %*% crossprod(slopes[i, random], weight[i] * response[i])), root = t(chol(covariance)))
  })
  sums <- Reduce(`+`, apply(expand.grid(-6:6, -6:6), 1, simplify = FALSE, function(node) {
    effects <- t(sapply(units, function(unit) unit$mode + drop(unit$root %*% node)))
    at <- replace(own, random, list(effects[rows$group, 1], effects[rows$group, 2]))
    residual <- rows$value - expected(at)
    density <- exp(-(rowsum(weight * residual^2, rows$group) + effects^2 %*% prior) / 2)
    drop(density) * cbind(1, rowsum(weight * residual * derivatives(expected, at, fixed), rows$group))
  }))
  list(score = colSums(sums[, -1] / sums[, 1]), modes = t(sapply(units, `[[`, "mode")))
}

# Lindstrom and Bates's method: linearise about each group's own path, fit that by REML with lme(), and repeat. The
# package's nlme() does the same, but leaves the variances at maximum likelihood's ratios even when asked for REML.
fitReadings <- function(rows, path, freeExponent, repeated) {
  fixed <- c(truth, if (freeExponent) c(n = 0.8))
  random <- if (repeated) c("rate", "start") else "batch"
  effects <- matrix(0, max(rows$group), length(random), dimnames = list(NULL, random))
  expected <- function(at) {
    with(at, initial * (1 + start) * path$retained(lossAt(rows$time, rows$x, mu, slope, n, rate)) + batch)
  }
  for (round in 1:50) {
    own <- modifyList(list(n = 1, rate = 0, start = 0, batch = 0), as.list(fixed))
    for (name in random) own[[name]] <- own[[name]] + effects[rows$group, name]
    slopes <- derivatives(expected, own, names(own))
    response <- rows$value - expected(own) + rowSums(slopes[, random, drop = FALSE] * effects[rows$group, ])
    # The variance of a reading is noise² + (proportional × its slope in the rate)².
    fit <- lme(
      reformulate(c(0, names(fixed)), "response"), data.frame(slopes, response, group = rows$group),
      random = list(group = pdDiag(reformulate(c(0, random)))), method = "REML",
      weights = varConstProp(prop = 0.1, form = ~rate, fixed = list(const = 1))
    )
    step <- fixef(fit)
    effects[] <- as.matrix(ranef(fit))
    # The first rounds are too far from the fit for the grid.
    if (repeated && round > 6) {
      exact <- trueScore(rows, expected, own, names(fixed), slopes, response, fit)
      step <- drop(vcov(fit) %*% exact$score)
      effects[] <- exact$modes
    }
    fixed <- fixed + step
    if (round > 7 && max(abs(step) / sqrt(diag(vcov(fit)))) < 1e-5) return(list(best = as.list(fixed), linear = fit))
  }
  stop("The fit did not settle.")
}

answer <- function(request) {
  data <- request$data
  path <- paths[[request$path]]
  repeated <- !is.null(data$unit)
  rows <- data.frame(time = data$time, value = data$value, x = xOf(data$stress[[1]]), group = data$unit %||% data$batch)
  fitted <- fitReadings(rows, path, freeExponent = request$path == "power", repeated)
  best <- fitted$best
  fit <- fitted$linear

  n <- best$n %||% 1
  sigmas <- sigmasOf(fit)
  proportional <- proportionalOf(fit)
  # A unit read once cannot show its own rate. On the power path, that lognormal rate is what makes the error grow with
  # the loss, and it puts the mean loss, which is what was fitted, above the median.
  stopifnot(repeated || request$path == "power")
  rateSigma <- if (repeated) sigmas[["rate"]] else sqrt(log1p(proportional^2))
  logLoss <- log(path$loss(request$retained)) + if (repeated) 0 else rateSigma^2 / 2

  median <- exp(best$mu + logLoss / n)
  gradient <- c(mu = 1, slope = 0, initial = 0, n = -logLoss / n^2)[names(best)]
  logError <- sqrt(drop(gradient %*% vcov(fit) %*% gradient))
  # Between units read alike, Satterthwaite's degrees of freedom come close to the units less two.
  reach <- qt(0.975, length(unique(rows$group)) - 2) * logError
  estimates <- lapply(
    list(
      initial = best$initial, exponent = n, errorSigma = fit$sigma, unitSigma = rateSigma, proportionalSigma = proportional,
      startSigma = sigmas["start"], batchSigma = sigmas["batch"]
    ),
    function(value) list(estimate = unname(value))
  )
  c(estimates, list(
    slopes = list(list(estimate = best$slope, standardError = sqrt(vcov(fit)["slope", "slope"]))),
    quantiles = lapply(request$quantiles, function(p) {
      if (p != 0.5) return(list(estimate = median * exp(qnorm(p) * rateSigma / n)))
      list(estimate = median, standardError = median * logError, lower = median / exp(reach), upper = median * exp(reach))
    })
  ))
}

remake("mixed-degradation.json", answer, list(
  "Read repeatedly, exponential path" = simulate("exponential", 1, repeated = TRUE, seed = 1),
  "Read repeatedly, power path" = simulate("power", 0.6, repeated = TRUE, seed = 2),
  "Read once, in batches, power path" = simulate("power", 0.6, repeated = FALSE, seed = 3)
))
