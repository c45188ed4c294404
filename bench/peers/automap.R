# From a CSV file to a GeoTIFF of the estimate, its variance and its deviation, on the grid that kriglet chooses.
# autoKrige would take all samples for every cell, which needs a matrix of 80 GB, so it gets kriglet's nearest 32.
source("gstat.R")
need("automap", "stars")

prepare <- function(options) {
  files <- tempfile(fileext = c(".csv", ".tif"))
  cat(options$csv, file = files[1])
  function() {
    samples <- as_points(read.csv(files[1]))
    cells <- cell_centres(options$targets)
    gridded(cells) <- TRUE
    maps <- autoKrige(value ~ 1, samples, cells, nmax = 32, debug.level = 0)$krige_output
    write_stars(merge(st_as_stars(maps)), files[2], type = "Float64")
    list(estimate = maps$var1.pred)
  }
}
