# Times nlme on repeated readings: a first-order path with a random rate. Prints seconds and the activation energy.
library(nlme)
rows <- read.csv(commandArgs(TRUE)[1])
rows$x <- (1 / (rows$celsius + 273.15) - 1 / 373.15) / 8.617333262e-5
job <- function() nlme(value ~ initial * exp(-time * exp(rate - energy * x)), rows, fixed = initial + rate + energy ~ 1,
                       random = rate ~ 1 | unit, start = c(100, -8, 0.7))
times <- numeric(3)
for (i in 1:3) times[i] <- system.time(fit <- job())[["elapsed"]]
cat(min(times), fixef(fit)[["energy"]], "\n")
