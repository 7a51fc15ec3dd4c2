# Holds src/ to the order of folders in src/Makevars: a folder's sources and bindings include only
# from that folder and those below it, and its object depends on every source in its unit.
makevars <- readLines("src/Makevars")
folders <- grep("^[A-Z]+ = .*\\*\\.h$", makevars, value = TRUE)
folders <- sub(".* core/(\\w+)/\\*\\.h$", "\\1", folders)

#' The project's files that a file includes, directly or not, and itself
#' @param files `character`: paths.
included_by <- function(files) {
  direct <- unlist(lapply(files, function(file) {
    lines <- grep('^#include "', readLines(file), value = TRUE)
    normalizePath(file.path(dirname(file), sub('^#include "(.*)".*', "\\1", lines)))
  }))
  all <- union(normalizePath(files), direct)
  if (length(all) > length(files)) included_by(all) else all
}

#' What is wrong with one folder, as sentences
#' @param folder `character(1)`.
layer_faults <- function(folder) {
  if (!folder %in% folders) {
    return(sprintf("src/core/%s/ has no place in the order of src/Makevars.", folder))
  }
  own <- normalizePath(Sys.glob(sprintf("src/core/%s/*.cpp", folder)))
  used <- included_by(sprintf("src/unit_%s.cpp", folder))
  above <- used[basename(dirname(used)) %in% folders[-seq_len(match(folder, folders))]]
  rule <- grep(sprintf("^unit_%s\\.o:", folder), makevars, value = TRUE)
  watched <- normalizePath(Sys.glob(file.path("src", unlist(strsplit(rule, " ")))))
  unwatched <- setdiff(grep("\\.cpp$", used[-1], value = TRUE), watched)
  c(
    sprintf("%s includes %s, from a folder above it.", folder, basename(above)),
    sprintf("unit_%s.cpp does not include %s.", folder, basename(setdiff(own, used))),
    sprintf("In src/Makevars, unit_%s.o does not depend on %s.", folder, basename(unwatched))
  )
}

faults <- unlist(lapply(list.files("src/core"), layer_faults))
writeLines(c(faults, paste("layers:", length(faults), "findings in", length(folders), "folders")))
quit(status = as.integer(length(faults) > 0))
