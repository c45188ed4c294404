# krigeST under a sum-metric model, at every so many targets. With bufferNmax = 1 it takes the nearest in space and time,
# as kriglet does with nearestOnly. That is quicker than its default, which ranks twice as many by their covariances.
need("sp", "spacetime", "gstat", "FNN")

prepare <- function(options) {
  places <- function(table) SpatialPoints(table[c("x", "y")])
  times <- function(table) as.POSIXct(table$t * 86400, origin = "1970-01-01", tz = "UTC")
  samples <- as.data.frame(options$samples)
  data <- STIDF(places(samples), times(samples), samples["value"])
  grid <- options$targets
  along <- Map(function(first, step, count) first + step * (seq_len(count) - 1), grid$origin, grid$spacing, grid$size)
  all <- expand.grid(x = along[[1]], y = along[[2]], t = grid$times)
  some <- all[seq(1, nrow(all), by = options$every), ]
  targets <- STI(places(some), times(some))
  parts <- options$model$structures
  model <- vgmST(
    "sumMetric",
    space = vgm(parts[[2]]$sill, "Sph", parts[[2]]$scale, parts[[1]]$sill),
    time = vgm(parts[[3]]$sill, "Exp", parts[[3]]$timeScale),
    joint = vgm(parts[[4]]$sill, "Sph", parts[[4]]$scale, options$model$nugget),
    stAni = options$search$distancePerTime
  )
  attr(model, "temporal unit") <- "days"
  function() {
    nmax <- options$search$maxPoints
    result <- krigeST(value ~ 1, data, targets, model, nmax = nmax, computeVar = TRUE, bufferNmax = 1, progress = FALSE)
    list(estimate = result$var1.pred, variance = result$var1.var)
  }
}
