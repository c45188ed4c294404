// The plots that several commands share.
import { extremes } from "../../arrays/statistics.js";
import { isGrid } from "../../grids/targets.js";
import type { Model, Targets } from "../../index.js";
import type { SavedModel } from "../../io/index.js";
import type { Survey } from "../input/samples.js";
import { eachLazy, whole } from "../run/columns.js";
import type { Options, Run } from "../run/run.js";
import type { Drawing, Layer } from "./outcome.js";
import * as plot from "../../plot/index.js";

/** Past this many, their dots hide the map and swell the file. */
const MOST_SAMPLES_DRAWN = 3000;
/** A variogram takes time by the pair. */
const MOST_SAMPLES_PAIRED = 20_000;

export const unitOf = ({ geographic }: Survey): string | undefined => (geographic ? "km" : undefined);

export function coloursOf(
  { kind }: Layer,
  { categories }: Survey,
): Pick<plot.PlotMapOptions, "categories" | "colours" | "domain"> {
  if (kind === "category") return { categories };
  return kind === "probability" ? { colours: "blues", domain: [0, 1] } : kind === "spread" ? { colours: "magma" } : {};
}

export function mapPlot(run: Run, survey: Survey, targets: Targets, layer: Layer): string {
  const { title, kind } = layer;
  const value = whole(layer.values);
  const { samples, geographic, columns } = survey;
  const label =
    kind === "probability"
      ? "probability"
      : kind === "amount"
        ? run.settings.tonnage
          ? "per cell"
          : "per tonne"
        : columns.value;
  const shared = { title, label, ...coloursOf(layer, survey) };
  if (!isGrid(targets)) return plot.plotMap({ ...shared, geographic, samples: { ...targets, value } });
  const { x, y, z } = samples;
  const drawn =
    x.length > MOST_SAMPLES_DRAWN
      ? undefined
      : { x, y, z, ...(y === undefined && kind === "value" && { value: samples.value }) };
  const isSmooth = kind === "value" && !run.isSimulation;
  const options = {
    ...shared,
    grid: targets,
    value,
    samples: drawn,
    contours: isSmooth ? (run.settings.levels ?? true) : undefined,
  };
  return targets.size.length === 3 ? plot.plotSlices(options) : plot.plotMap({ ...options, geographic });
}

export function histogramPlot({ samples: { value, weight }, columns }: Survey): Drawing {
  return () => plot.plotHistogram({ title: "Samples", value, weight, label: columns.value });
}

/** Along the axes of the model's first structure, if it has any. */
function directionsOf(model: Model | undefined, dimensions: number): Options[] | undefined {
  const structure = model?.structures.find(({ range, scale }) => Array.isArray(range ?? scale));
  if (!structure || dimensions < 2) return undefined;
  const { azimuth = 0, dip = 0 } = structure;
  const first = Math.round(azimuth);
  const level = [
    { azimuth: first, ...(dimensions === 3 && { dip: Math.round(dip) }) },
    { azimuth: (first + 90) % 180 },
  ];
  return dimensions === 3 ? [...level, { azimuth: 0, dip: 90 }] : level;
}

function thinned(samples: Survey["samples"]): Survey["samples"] {
  const step = Math.ceil(samples.x.length / MOST_SAMPLES_PAIRED);
  return step === 1 ? samples : { ...samples, value: samples.value.map((value, i) => (i % step ? NaN : value)) };
}

/** The first variable's own model, if it can be drawn. */
function drawnModel(model: SavedModel | undefined): Model | undefined {
  if (!model || "covariances" in model) return undefined;
  const own = (sills: number | number[][] = 0): number => (typeof sills === "number" ? sills : sills[0][0]);
  return {
    nugget: own(model.nugget),
    structures: model.structures.map((structure) => ({ ...structure, sill: own(structure.sill) })),
  };
}

/** Of the residuals from `drift`, which is the method's own unless given. */
export function variogramPlot(
  run: Run,
  survey: Survey,
  saved: SavedModel | undefined,
  given: { title?: string; drift?: Options } = {},
): Drawing {
  const { title = "Variogram and model" } = given;
  const { drift, externalDrift } =
    given.drift ?? run.optionsFor(run.main, { drift: run.settings.drift, externalDrift: run.settings.externalDrift });
  return async () => {
    const { samples, geographic } = survey;
    const model = drawnModel(saved);
    const directions = directionsOf(model, samples.z ? 3 : samples.y ? 2 : 1);
    const variogram = await run.callAside("variogram", {
      samples: thinned(samples),
      geographic,
      drift,
      externalDrift,
      directions,
    });
    return plot.plotVariogram({ title, variogram, model, unit: unitOf(survey) });
  };
}

/** Along the axis on which the samples spread the furthest. */
export function swathPlot(
  run: Run,
  { samples, columns, geographic }: Survey,
  targets: Targets,
  maps: Options,
): Drawing {
  return async () => {
    const [width, height] = [samples.x, samples.y ?? samples.x].map(extremes).map(([min, max]) => max - min);
    const swath = await run.callAside("swath", {
      samples,
      targets,
      axis: height > width ? "y" : "x",
      ...eachLazy(maps, whole),
    });
    return plot.plotSwath({ title: "Swath", swath, label: columns.value, geographic });
  };
}
