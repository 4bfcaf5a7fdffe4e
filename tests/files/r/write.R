# Writes the synthetic files beside it. Run it in this folder with Rscript.
trees <- data.frame(
  soil = factor(c("sand", "clay", NA, "sand"), levels = c("sand", "loam", "clay")),
  size = factor(c("small", "large", "small", "large"), c("small", "mid", "large"), ordered = TRUE),
  planted = as.Date(c("2020-02-29", NA, "1969-12-31", "2021-01-01")),
  seen = as.POSIXct("2024-07-01 09:30", tz = "Europe/Zurich") + 0:3 * 86400,
  north = c(1.5, NA, 3.25, 1e-7), south = c(4L, 9L, NA, 7L), east = c(0.1, 0.7, 0.2, 0.4),
  west = c(8, 3, 6, 5), up = c(2.5, 1, 9, 3), down = c(7, 1, 8, 2),
  row.names = c("Ash", "\u00c9rable", iconv("F\u00f6hre", "UTF-8", "latin1"), "Oak")
)
trees$notes <- list(1:2, "a", NULL, 3)
saveRDS(trees, "gzip.rds")
saveRDS(trees, "xz.rds", compress = "xz", version = 2)
saveRDS(trees, "ascii.rds", ascii = TRUE)

counts <- matrix(c(5L, 0L, 2L, NA, 1L, 7L), 2, dimnames = list(site = c("a", "b"), year = 2001:2003))
apart <- dist(c(p = 0, q = 0, r = 0, s = 0, t = 4))
crossed <- table(sex = c("f", "f", "m"), pet = c("cat", "dog", "dog"))
cube <- array(1:12, c(2, 2, 3), list(sex = c("f", "m"), age = c("young", "old"), pet = c("x", "y", "z")))
sparse <- Matrix::sparseMatrix(c(1, 3), c(1, 4), x = c(2, 5), dimnames = list(letters[1:3], LETTERS[1:4]))
monthly <- ts(cbind(a = c(3, 1, 4), b = c(1, 5, 9)), start = c(2020, 11), frequency = 12)
answer <- function(x) structure(x, labels = c(no = 1, partly = 2, yes = 3, Refused = 9), class = "haven_labelled")
survey <- structure(
  list(who = c("Al", "Bo", "Cy"), a = answer(c(1, 9, 3)), b = answer(c(2, 2, 1)), c = answer(c(3, 1, 2))),
  class = "data.frame", row.names = c(NA, -3L)
)
study <- list(trees = trees, note = "text")
model <- function(x) stop("never run")
save(counts, apart, crossed, cube, sparse, monthly, survey, study, model, file = "several.rda", compress = "bzip2")
numbers <- 1:5
save(model, numbers, file = "no_table.rda")
saveRDS(1:2e9, "long_sequence.rds")
