// The plots that several commands share.
import { eachMap } from "../../arrays/fields.js";
import { extremes } from "../../arrays/statistics.js";
import { nearestTurn } from "../../grids/antimeridian.js";
import { isGrid } from "../../grids/targets.js";
import type { Targets } from "../../index.js";
import type { Column } from "../../io/column.js";
import type { SavedModel } from "../../io/index.js";
import { ifPossible } from "../../parallel/refusals.js";
import type { DriftOptions } from "../../samples/drift.js";
import { variogramCharts } from "../../workflow/variograms.js";
import type { Dataset } from "../input/dataset.js";
import { readIntoMemory, whole } from "../run/columns.js";
import type { Run } from "../run/run.js";
import { coveredPart } from "./coverage.js";
import type { DeferredPlot } from "./outcome.js";

export const histogramPlot: DeferredPlot = () => ({ kind: "histogram", data: {} });

/** Of the residuals from `drift`, which is the method's own unless given. */
export function variogramPlot(
  run: Run,
  dataset: Dataset,
  model: SavedModel | undefined,
  given: { title?: string; note?: string; drift?: DriftOptions } = {},
): DeferredPlot {
  const { title = dataset.samples.t ? "Variogram in space and time" : "Variogram and model", note } = given;
  const { drift, externalDrift } =
    given.drift ?? run.optionsFor(run.main, { drift: run.settings.drift, externalDrift: run.settings.externalDrift });
  return async () => {
    const { samples, geographic } = dataset;
    const subject = { samples, geographic, drift, externalDrift, maxPairs: run.settings.maxPairs };
    const charts = await variogramCharts(subject, model, title, {
      variogram: (options) => ifPossible(() => run.callAsGiven("variogram", options)),
      spaceTimeVariogram: (options) => ifPossible(() => run.callAsGiven("spaceTimeVariogram", options)),
    });
    return charts.map((chart) => ({ ...chart, note }));
  };
}

/** Along the axis on which the samples spread the furthest, unless one is given. */
export function swathPlot(
  run: Run,
  dataset: Dataset,
  targets: Targets,
  maps: { estimate?: Column; realizations?: Column[]; estimates?: Record<string, Column> },
  axis?: "x" | "y" | "z",
): DeferredPlot {
  return async () => {
    const { samples: given, geographic } = dataset;
    const covered = coveredPart(run, dataset, targets);
    const onCovered = (column: Column): Float64Array =>
      whole(column).map((value, i) => (covered && !covered[i] ? NaN : value));
    const middle = geographic && isGrid(targets) && targets.origin[0] + (targets.spacing[0] * targets.size[0]) / 2;
    const samples = middle === false ? given : { ...given, x: given.x.map((own) => nearestTurn(own, middle)) };
    const [width, height] = [samples.x, samples.y ?? samples.x].map(extremes).map(([min, max]) => max - min);
    const swath = await run.callAsGiven("swath", {
      samples,
      targets,
      axis: axis ?? (height > width ? "y" : "x"),
      ...eachMap(readIntoMemory(maps), onCovered),
    });
    return { kind: "swath", note: covered ? "Faded ground is left out." : undefined, data: { swath } };
  };
}
