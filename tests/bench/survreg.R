# Prints the seconds that one call of survreg takes on a small file of rows, as the best of three loops.
library(survival)
rows <- read.csv(commandArgs(TRUE)[1])
fit <- function() survreg(Surv(time, status) ~ I(1 / (8.617333262e-5 * (celsius + 273.15))), rows)$scale
cat(min(replicate(3, system.time(replicate(400, fit()))[["elapsed"]])) / 400, "\n")
