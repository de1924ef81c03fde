# Rewrites the expected figures in a file of cases.
#
# The file holds the requests, the names of the figures and their tolerances. A script supplies a function that answers
# a request as Hasten should, from the formulas in docs/methods. Nothing here calls Hasten or reads the old figures.
library(jsonlite)

`%||%` <- function(given, otherwise) if (is.null(given)) otherwise else given

# A JSON merge patch (RFC 7396), as in cases.ts.
patched <- function(base, patch) {
  if (!is.list(patch) || is.null(names(patch))) return(patch)
  if (!is.list(base)) base <- list()
  for (key in names(patch)) base[[key]] <- patched(base[[key]], patch[[key]])
  base
}

# Follows a dotted path, whose indices count from 0.
figureAt <- function(result, path) {
  for (key in strsplit(path, ".", fixed = TRUE)[[1]]) {
    result <- result[[if (grepl("^[0-9]+$", key)) as.integer(key) + 1 else key]]
  }
  if (!isTRUE(is.finite(result))) stop("The script gives no figure for ", path)
  result
}

asText <- function(value) toJSON(value, auto_unbox = TRUE, null = "null", digits = NA)
# Turns lists of numbers into vectors.
simplified <- function(value) fromJSON(asText(value), simplifyDataFrame = FALSE, simplifyMatrix = FALSE)

# Gives each case a line of its own, so that a change shows as a small difference.
groupText <- function(group) {
  heads <- group[names(group) != "cases"]
  paste0(
    "  {\n", paste0('    "', names(heads), '": ', sapply(heads, asText), ",\n", collapse = ""),
    '    "cases": [\n', paste0("      ", sapply(group$cases, asText), collapse = ",\n"), "\n    ]\n  }"
  )
}

# `data` holds, by the name of its case, any data that the script has simulated.
remake <- function(file, answer, data = list()) {
  groups <- lapply(read_json(file), function(group) {
    group$cases <- lapply(group$cases, function(case) {
      if (case$name %in% names(data)) case$with$data <- data[[case$name]]
      result <- answer(simplified(patched(group$request, case$with)))
      for (path in names(case$expect)) case$expect[[path]]$value <- signif(figureAt(result, path), 8)
      case
    })
    group
  })
  writeLines(c("[", paste(sapply(groups, groupText), collapse = ",\n"), "]"), file, useBytes = TRUE)
}
