# Ordinary kriging. gstat ranks neighbours by Euclidean distance whatever the model, as kriglet does with no ellipsoid.
source("gstat.R")

prepare <- function(options) {
  samples <- as_points(options$samples)
  targets <- if (is.null(options$targets$x)) cell_centres(options$targets) else as_points(options$targets)
  model <- as_vgm(options$model)
  function() {
    result <- krige(value ~ 1, samples, targets, model, nmax = options$search$maxPoints, debug.level = 0)
    list(estimate = result$var1.pred, variance = result$var1.var)
  }
}
