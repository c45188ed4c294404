export { plotGradeTonnage } from "./charts/grade-tonnage.js";
export type { PlotGradeTonnageOptions } from "./charts/grade-tonnage.js";
export { plotHistogram } from "./charts/histogram.js";
export type { PlotHistogramOptions } from "./charts/histogram.js";
export { plotQQ } from "./charts/quantiles.js";
export type { PlotQQOptions } from "./charts/quantiles.js";
export { plotConvergence, plotHistogramReproduction, plotVariogramReproduction } from "./charts/realizations.js";
export type {
  PlotConvergenceOptions,
  PlotHistogramReproductionOptions,
  PlotVariogramReproductionOptions,
} from "./charts/realizations.js";
export { plotLogProbability } from "./charts/log-probability.js";
export type { PlotLogProbabilityOptions } from "./charts/log-probability.js";
export { plotSpaceTimeVariogram } from "./charts/space-time-variogram.js";
export type { PlotSpaceTimeVariogramOptions } from "./charts/space-time-variogram.js";
export { plotSwath } from "./charts/swath.js";
export type { PlotSwathOptions } from "./charts/swath.js";
export { plotAccuracy, plotCrossValidation } from "./charts/validation.js";
export type { PlotAccuracyOptions, PlotCrossValidationOptions } from "./charts/validation.js";
export { plotVariogram } from "./charts/variogram.js";
export type { PlotVariogramOptions } from "./charts/variogram.js";
export { combinePlots } from "./combine.js";
export type { CombinePlotsOptions } from "./combine.js";
export { plotLegend } from "./maps/legend.js";
export type { PlotLegendOptions } from "./maps/legend.js";
export { plotMap } from "./maps/map.js";
export type { PlotMapOptions } from "./maps/map.js";
export { mapToPixels } from "./maps/pixels.js";
export type { MapImageOptions, MapPixels } from "./maps/pixels.js";
export { mapToPng } from "./maps/png.js";
export { plotMapSeries } from "./maps/series.js";
export type { PlotMapSeriesOptions } from "./maps/series.js";
export { plotSlices } from "./maps/slices.js";
export type { PlotSlicesOptions } from "./maps/slices.js";
export type { Swatch } from "./maps/swatches.js";
export { plotVariogramMap } from "./maps/variogram-map.js";
export type { PlotVariogramMapOptions } from "./maps/variogram-map.js";
export { mapToOverlay } from "./overlays/overlay.js";
export type { MapOverlay, MapOverlayOptions } from "./overlays/overlay.js";
export { plotSections } from "./sections/plot-sections.js";
export type { PlotSectionsOptions } from "./sections/plot-sections.js";
