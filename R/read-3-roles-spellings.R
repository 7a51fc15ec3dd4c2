#' The grid that names spell out, as list(grid, axis), or NULL
#' @param headers `character`.
#' @noRd
header_grid <- function(headers) {
  if (!all(validEnc(headers))) {
    return(NULL)
  }
  text <- tolower(clean_text(headers))
  # read.csv() puts an X before names that start with a digit.
  text <- sub("^x(?=[0-9])", "", text, perl = TRUE)
  readers <- list(clock_grid, maturity_grid, number_grid, age_grid, name_grid, stem_grid)
  # Codes and long titles may differ only in the few letters that spell the grid.
  for (i in c(1:6, -(1:5))) {
    if (i == -1) text <- differing_parts(text)
    found <- readers[[abs(i)]](text)
    if (all(!is.null(found), is.finite(found$grid), !anyDuplicated(found$grid))) {
      return(found)
    }
  }
  NULL
}

#' Names without the beginning and the end that they share, but with their numbers whole
#' @inheritParams number_grid
#' @noRd
differing_parts <- function(text) {
  shared <- function(part) {
    same <- vapply(seq_len(min(nchar(text), 300)), function(n) is_constant(part(n)), logical(1))
    part(sum(same))[1]
  }
  start <- sub("[0-9.:]*$", "", shared(function(n) substr(text, 1, n)))
  end <- sub("^[0-9.:]*", "", shared(function(n) substring(text, nchar(text) - n + 1)))
  gsub("^[ _]+|[ _]+$", "", substr(text, nchar(start) + 1, nchar(text) - nchar(end)))
}

#' A grid spelt as numbers; this and the readers below give list(grid, axis) or NULL
#' @param text `character`: names in lower case.
#' @noRd
number_grid <- function(text) {
  # read.csv() turns -1 into X.1, and 110+ into X110.
  text <- sub("^x[.](?=[0-9])", "-", sub("[+]$", "", text), perl = TRUE)
  if (all(grepl("^[-+]?([0-9]+[.,]?[0-9]*|[.][0-9]+)(e[-+]?[0-9]+)?$", text))) {
    list(grid = as.numeric(chartr(",", ".", text)))
  }
}

#' A grid spelt as clock times
#' @inheritParams number_grid
#' @noRd
clock_grid <- function(text) {
  text <- sub("^([0-9:]+) ?(-|to) ?[0-9]+:[0-9:]+$", "\\1", text)
  if (length(unique(sub("[0-9].*", "", text))) == 1) {
    text <- sub("^[^0-9]*", "", text)
  }
  # 0.30 and 0030 are clock times only if that makes an even grid, and numbers would not.
  guessed <- !all(grepl(":|[0-9] ?[ap]m$|[0-9]h[0-9]{2}$", text))
  if (guessed) {
    parts <- match_all(text, "^([0-2]?[0-9])[._]?([0-5][0-9])(?:[.]00)?$")
    if (is.null(parts) || !any(grepl("^0[0-9]|^0[.]30$", text))) {
      return(NULL)
    }
    text <- paste0(parts[, 1], ":", parts[, 2])
  }
  hours <- count_on(clock_seconds(text) / 3600, 24)
  # Whole hundreds are clock times only if they start the day: 0400 may be a wavelength.
  plausible <- !anyNA(hours) &&
    all(is_even(hours), diff(range(hours)) >= 1, min(hours) <= 1 | any(hours %% 1 != 0))
  if (!guessed || plausible) {
    list(grid = hours, axis = "Hour")
  }
}

#' Keep counting where a cycle runs past its end, as from 00:30 to 00:00 or from July to June
#' @param points `numeric`.
#' @param cycle `numeric(1)`: its length.
#' @noRd
count_on <- function(points, cycle) {
  wrap <- which(diff(points) < 0)
  wraps <- length(wrap) == 1 && isTRUE(points[length(points)] <= points[1])
  if (wraps) points + cycle * (seq_along(points) > wrap) else points
}

#' A grid spelt as maturities, such as 3 Mo and 10 Yr
#' @inheritParams number_grid
#' @noRd
maturity_grid <- function(text) {
  rewrites <- c(
    "^o/?n$|^overnight$" = "1d", "^([dwmy])_?([0-9]+)$" = "\\2\\1",
    "(?<=[0-9])[ .]?(j|jahre?|jaar|ans?|a.os?|ann[io]|y[+])$" = "y",
    "(?<=[0-9])[ .]?(monate?|maand(en)?|mois|mes(es|e|i)?)$" = "mo"
  )
  number <- "([0-9]+(?:[.,][0-9]+)?)[ ._-]*"
  unit <- "(d|days?|w|wks?|weeks?|m|mos?|mths?|months?|y|yrs?|years?)"
  spelt <- rewrite(text, rewrites)
  # Beside codes that name their months, as 3MO does, a bare number is years.
  if (any(grepl("^[0-9]+mo?$", spelt))) spelt <- sub("^([0-9]{1,2})$", "\\1y", spelt)
  rest <- "(?:(?<=y)([0-9]+)m)?(?:[ ._][a-z ._]*)?$"
  parts <- match_all(spelt, paste0("^[a-z_. ]*", number, unit, rest))
  # One letter throughout may as well be metres, or just a prefix of numbered columns.
  if (is.null(parts) || all(parts[, 2] == "m") || length(unique(sub("[0-9]+$", "", text))) == 1) {
    return(NULL)
  }
  per_year <- unname(c(d = 365, w = 52, m = 12, y = 1)[substr(parts[, 2], 1, 1)])
  years <- as.numeric(chartr(",", ".", parts[, 1])) / per_year
  list(grid = years + as.numeric(paste0("0", parts[, 3])) / 12, axis = "Maturity (years)")
}

#' A grid spelt as classes, such as 5-9, of which the first and last may be open: 12-, <=12, 110+
#' @inheritParams number_grid
#' @noRd
age_grid <- function(text) {
  text <- gsub("\u2264", "<=", gsub("\u2265", ">=", text))
  if (any(grepl("[0-9]-", text))) text <- sub("^-", "<=", text)
  below <- "^(<(?!=)|[uo]n[dt]er|less than|below|(moins|menos) de|(y_)?lt) ?"
  above <- "^(>(?!=)|over|above|more than|(y_)?gt) ?"
  open <- paste0(
    "^([<>]=|=[<>]|up to|bis|ab|(y|(y_)?[gl]e)(?=[0-9])) ?| years?|", above,
    "| ?([-+]|plus|(and|or|&|und|oder|et|ou|en|of|y|e|o) [^0-9]+)$"
  )
  spelt <- gsub(open, "", sub(paste0(below, "[0-9.]+"), "0", text, perl = TRUE), perl = TRUE)
  parts <- match_all(spelt, "^([0-9]+(?:[.][0-9]+)?)(?: ?(?:-|to) ?[0-9.]+)?$")
  # Bare numbers of years are maturities.
  if (is.null(parts) || all(grepl("^y?[0-9.]+( years?)?$", text))) {
    return(NULL)
  }
  grid <- as.numeric(parts[, 1])
  # After 54 comes >54.
  beyond <- grepl(above, text, perl = TRUE) & grid %in% grid[duplicated(grid)]
  list(grid = grid + beyond * min(diff(sort(unique(grid))), 1))
}

#' A grid spelt as the names of weekdays or months
#' @inheritParams number_grid
#' @noRd
name_grid <- function(text) {
  days <- c("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
  weekday <- (match(text, c(days, substr(days, 1, 3))) - 1) %% 7 + 1
  if (!anyNA(weekday)) {
    return(list(grid = count_on(weekday, 7), axis = "Day of the week"))
  }
  # A few foreign names may be months by chance, as Marine and Decline are.
  if (length(text) == 12 || all(text %in% tolower(c(month.name, month.abb)))) {
    list(grid = count_on(month_number(text), 12), axis = "Month")
  }
}

#' A grid spelt as one word with a number, such as h01
#' @inheritParams number_grid
#' @noRd
stem_grid <- function(text) {
  parts <- match_all(text, "^([^0-9]*?)(-?)([0-9]+(?:[.][0-9]+)?)[+]?([^0-9]*)$")
  if (is.null(parts) || nrow(unique(parts[, c(1, 4), drop = FALSE])) > 1) {
    return(NULL)
  }
  # A dash in every name, as in age-10, is no minus sign.
  signed <- parts[1, 1] == "" || any(parts[, 2] == "")
  grid <- as.numeric(paste0(if (signed) parts[, 2], parts[, 3]))
  stem <- gsub("[^a-z]", "", paste0(parts[1, 1], parts[1, 4]))
  if (stem %in% c("h", "he", "hr", "hour")) {
    return(list(grid = count_on(grid, 24), axis = "Hour"))
  }
  # The numbers in "station260" are names and not places on a line, so say what was read.
  list(grid = grid, axis = if (stem == "age") "Age", doubtful = stem != "age" && !is_even(grid))
}
