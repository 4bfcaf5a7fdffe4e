# The R side of peer.py. Times run from the values to both orders, distances included.
suppressMessages(library(seriation))
arguments <- commandArgs(trailingOnly = TRUE)

orders_of <- function(x, kind, method, both) {
  if (!method %in% list_seriation_methods("dist")) {
    found <- seriate(x - min(0, x), method)
    return(list(get_order(found, 1), get_order(found, 2)))
  }
  if (kind != "table") {
    rows <- get_order(seriate(as.dist(if (kind == "distance") x else max(x) - x), method))
    return(list(rows, rows))
  }
  rows <- get_order(seriate(dist(x), method))
  list(rows, if (both) get_order(seriate(dist(t(x)), method)) else seq_len(ncol(x)))
}

if (arguments[1] == "about") {
  cat("seriation", format(packageVersion("seriation")), "on R", format(getRversion()), "with",
      sub(".*/(.*/.*)", "\\1", extSoftVersion()["BLAS"]))
} else if (arguments[1] == "dataset") {
  x <- get(data(list = arguments[2]))
  write.table(data.matrix(x), sep = ",", row.names = FALSE, col.names = FALSE, na = "nan")
} else {
  jobs <- read.csv(arguments[2], header = FALSE, col.names = c("path", "n", "p", "kind"))
  for (k in seq_len(nrow(jobs))) {
    x <- matrix(readBin(jobs$path[k], "double", jobs$n[k] * jobs$p[k]), jobs$n[k])
    for (method in arguments[-(1:2)]) {
      set.seed(1)
      started <- Sys.time()
      found <- tryCatch(
        {
          # A method may never converge.
          setTimeLimit(elapsed = if (arguments[1] == "both") 600 else 20)
          suppressWarnings(orders_of(x, jobs$kind[k], method, arguments[1] == "both"))
        },
        error = function(error) NULL,
        finally = setTimeLimit()
      )
      if (is.null(found)) next
      cat(sprintf('[%d, "%s", %f, [%s], [%s]]\n', k, method,
                  as.numeric(Sys.time() - started, units = "secs"),
                  toString(found[[1]]), toString(found[[2]])))
    }
  }
}
