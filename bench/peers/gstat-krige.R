# Ordinary kriging. gstat ranks neighbours by Euclidean distance whatever the model, as kriglet does with no ellipsoid.
source("gstat.R")

# Given only a size, gstat would take Gauss's points. These are the centres of equal parts, as kriglet's are.
block_points <- function(block) {
  along <- Map(function(side, count) side * ((seq_len(count) - 0.5) / count - 0.5), block$size, block$points)
  expand.grid(setNames(along, c("x", "y", "z")[seq_along(along)]))
}

prepare <- function(options) {
  samples <- as_points(options$samples)
  targets <- if (is.null(options$targets$x)) cell_centres(options$targets) else as_points(options$targets)
  model <- as_vgm(options$model)
  block <- if (is.null(options$block)) numeric(0) else block_points(options$block)
  function() {
    result <- krige(value ~ 1, samples, targets, model, nmax = options$search$maxPoints, block = block, debug.level = 0)
    list(estimate = result$var1.pred, variance = result$var1.var)
  }
}
