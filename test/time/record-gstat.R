# Writes gstat.json: krigeST under each family of vgmST, on made-up readings. Run it in this folder.
library(sp)
library(spacetime)
library(gstat)

set.seed(1)
samples <- merge(data.frame(x = round(runif(7, 0, 100)), y = round(runif(7, 0, 100))), data.frame(t = 0:4))[-c(3, 17), ]
samples$value <- round(rnorm(nrow(samples), 10), 2)
targets <- data.frame(x = c(30, 75, samples$x[1]), y = c(40, 20, samples$y[1]), t = c(1, 2.5, 6))
samples <- samples[order(samples$t), ]

places <- function(table) SpatialPoints(table[c("x", "y")])
times <- function(table) as.POSIXct(table$t * 86400, origin = "1970-01-01", tz = "UTC")
space <- function(nugget) vgm(0.8, "Exp", 40, nugget)
time <- function(nugget) vgm(0.9, "Sph", 5, nugget)
joint <- function(nugget) vgm(2, "Gau", 60, nugget)
families <- list(
  metric = vgmST("metric", joint = joint(0.2), stAni = 15),
  separable = vgmST("separable", space = space(0.2), time = time(0.1), sill = 3),
  productSum = vgmST("productSum", space = space(0), time = time(0), k = 1.5),
  sumMetric = vgmST("sumMetric", space = space(0.2), time = time(0.1), joint = joint(0.2), stAni = 15),
  simpleSumMetric = vgmST("simpleSumMetric", space = space(0), time = time(0), joint = joint(0), nugget = 0.3, stAni = 15)
)
results <- lapply(families, function(model) {
  attr(model, "temporal unit") <- "days"
  data <- STIDF(places(samples), times(samples), samples["value"])
  result <- krigeST(value ~ 1, data, STI(places(targets), times(targets)), model, computeVar = TRUE)
  list(estimate = result$var1.pred, variance = result$var1.var)
})
jsonlite::write_json(c(list(samples = as.list(samples), targets = as.list(targets)), results), "gstat.json", digits = NA)
