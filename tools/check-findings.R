# Fails if the log of R CMD check holds a finding. The check itself exits with 0 after warnings
# and notes.
log <- commandArgs(trailingOnly = TRUE)[1]
if (!any(startsWith(readLines(log), "Status:"))) stop("R CMD check did not finish.", call. = FALSE)
details <- tools::check_packages_in_dir_details(logs = log)
findings <- details[details$Status %in% c("NOTE", "WARNING", "ERROR", "FAILURE"), ]

# Notes that say nothing about the package: each pattern must match the whole note.
harmless <- c(
  "^Packages? suggested but not available for checking:(\\s+\\S[[:alnum:].]+\\S,?)+$",
  "^Maintainer: [^\n]*(\\s+New submission)?$"
)
excused <- findings$Status == "NOTE" &
  grepl(paste(harmless, collapse = "|"), trimws(findings$Output))
findings <- findings[!excused, ]

if (nrow(findings) > 0) print(findings)
cat("R CMD check:", nrow(findings), "findings\n")
quit(status = as.integer(nrow(findings) > 0))
