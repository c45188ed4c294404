# kriglet's samples, grids and models in gstat's terms.
need("sp", "gstat")

as_points <- function(columns) {
  table <- as.data.frame(columns)
  coordinates(table) <- intersect(c("x", "y", "z"), names(table))
  table
}

cell_centres <- function(grid) {
  along <- Map(function(first, step, count) first + step * (seq_len(count) - 1), grid$origin, grid$spacing, grid$size)
  as_points(expand.grid(setNames(along, c("x", "y", "z")[seq_along(along)])))
}

# gstat takes a distance parameter where kriglet takes the practical range, and the minor axes as ratios.
as_vgm <- function(model) {
  types <- c(spherical = "Sph", exponential = "Exp", gaussian = "Gau", matern = "Mat")
  result <- vgm(model$nugget, "Nug", 0)
  for (part in model$structures) {
    stopifnot(is.null(part$dip), is.null(part$rake))
    ratios <- c(part$range[-1] / part$range[1], 1, 1)[1:2]
    azimuth <- if (is.null(part$azimuth)) 0 else part$azimuth
    anis <- if (length(part$range) == 3) c(azimuth, 0, 0, ratios) else c(azimuth, ratios[1])
    kappa <- if (is.null(part$smoothness)) 0.5 else part$smoothness
    ranges_per_scale <- c(spherical = 1, exponential = 3, gaussian = sqrt(3), matern = 3 * sqrt(2 * kappa))
    scale <- part$range[1] / ranges_per_scale[[part$type]]
    result <- vgm(part$sill, types[[part$type]], scale, anis = anis, kappa = kappa, add.to = result)
  }
  result
}
