// The plots that several commands share.
import { eachMap } from "../../arrays/fields.js";
import { extremes } from "../../arrays/statistics.js";
import { nearestTurn } from "../../grids/antimeridian.js";
import { isGrid } from "../../grids/targets.js";
import type { Targets } from "../../index.js";
import type { Column } from "../../io/column.js";
import type { SavedModel } from "../../io/index.js";
import type { TimeModelOption } from "../../models/covariance.js";
import type { ReportChart } from "../../report/index.js";
import type { DriftOptions } from "../../samples/drift.js";
import { directionsOf } from "../../workflow/directions.js";
import type { Dataset } from "../input/dataset.js";
import { readIntoMemory, whole } from "../run/columns.js";
import { ifPossible } from "../run/run.js";
import type { Run } from "../run/run.js";
import { coveredPart } from "./coverage.js";
import type { DeferredPlot } from "./outcome.js";

/** Enough that the points of a variogram lie where they would with all pairs. */
const MOST_PAIRS_PLOTTED = 50_000_000;

export const histogramPlot: DeferredPlot = () => ({ kind: "histogram", data: {} });

/** Of the residuals from `drift`, which is the method's own unless given. */
export function variogramPlot(
  run: Run,
  dataset: Dataset,
  model: SavedModel | undefined,
  given: { title?: string; note?: string; drift?: DriftOptions } = {},
): DeferredPlot {
  const { title = "Variogram and model", note } = given;
  const { drift, externalDrift } =
    given.drift ?? run.optionsFor(run.main, { drift: run.settings.drift, externalDrift: run.settings.externalDrift });
  return async () => {
    const { samples, geographic } = dataset;
    if (samples.t) {
      const spaceTimeVariogram = await run.callAsGiven("spaceTimeVariogram", {
        samples,
        geographic,
        drift,
        externalDrift,
        maxPairs: run.settings.maxPairs,
      });
      return {
        kind: "spaceTimeVariogram",
        title: given.title,
        note,
        data: { spaceTimeVariogram, model: model as TimeModelOption | undefined },
      };
    }
    const directions = directionsOf(model, samples.z ? 3 : samples.y ? 2 : 1);
    const options = {
      samples,
      maxPairs: run.settings.maxPairs ?? MOST_PAIRS_PLOTTED,
      geographic,
      drift,
      externalDrift,
      directions,
    };
    const variogram = await run.callAsGiven("variogram", options);
    const chart: ReportChart = { kind: "variogram", title, note, data: { variogram, model } };
    if (!directions || !samples.z) return chart;
    // Depths are a small part of the level distances, so they need an axis of their own.
    const [bottom, top] = extremes(samples.z);
    const down = { ...options, directions: [{ azimuth: 0, dip: 90 }], maxLag: (top - bottom) / 2 };
    const downwards = await ifPossible(() => run.callAsGiven("variogram", down));
    return downwards
      ? [chart, { ...chart, title: `${title}, downwards`, data: { variogram: downwards, model } }]
      : chart;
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
