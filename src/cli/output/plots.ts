// The plots that several commands share.
import { extremes } from "../../arrays/statistics.js";
import { nearestTurn } from "../../grids/antimeridian.js";
import { isGrid } from "../../grids/targets.js";
import type { Direction, Targets } from "../../index.js";
import type { Column } from "../../io/column.js";
import type { SavedModel } from "../../io/index.js";
import { isTable } from "../../models/covariance.js";
import type { SpaceTimeStructure } from "../../models/model.js";
import type { DriftOptions } from "../../samples/drift.js";
import type { Dataset } from "../input/dataset.js";
import { readIntoMemory, whole } from "../run/columns.js";
import type { Run } from "../run/run.js";
import type { MapLayer } from "./maps.js";
import type { DeferredPlot } from "./outcome.js";
import * as plot from "../../plot/index.js";

/** Past this many, their dots hide the map and swell the file. */
const MOST_SAMPLES_DRAWN = 3000;
/** A variogram takes time by the pair. */
const MOST_SAMPLES_PAIRED = 20_000;

export const unitOf = ({ geographic }: Dataset): string | undefined => (geographic ? "km" : undefined);

export function coloursOf(
  { kind, labels }: MapLayer,
  { categories }: Dataset,
): Pick<plot.PlotMapOptions, "categories" | "colours" | "domain"> {
  if (kind === "category") return { categories: labels ?? categories };
  return kind === "probability" ? { colours: "blues", domain: [0, 1] } : kind === "spread" ? { colours: "magma" } : {};
}

export function mapPlot(run: Run, dataset: Dataset, targets: Targets, layer: MapLayer): string {
  const { kind, label: own } = layer;
  const title = run.among && layer.dataset ? `${dataset.columns.value}: ${layer.title.toLowerCase()}` : layer.title;
  const value = whole(layer.values);
  const { samples, geographic, columns } = dataset;
  const perAmount = (run.settings.tonnage ?? run.settings.density ?? run.settings.wireframe) ? "per cell" : "per tonne";
  const label = own ?? (kind === "probability" ? "probability" : kind === "amount" ? perAmount : columns.value);
  const shared = { title, label, ...coloursOf(layer, dataset) };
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

/** Vertical sections through a block model, with the grades of the holes; nothing for other maps. */
export function sectionsPlot({ samples, columns }: Dataset, targets: Targets, layer?: MapLayer): string[] {
  if (!samples.group || !isGrid(targets) || targets.size.length < 3 || layer?.kind !== "value") return [];
  const title = `${layer.title} and holes`;
  return [plot.plotSections({ title, grid: targets, value: whole(layer.values), samples, label: columns.value })];
}

export function histogramPlot({ samples: { value, weight }, columns }: Dataset): DeferredPlot {
  return () => plot.plotHistogram({ title: "Samples", value, weight, label: columns.value });
}

/** Along the axes of the model's first structure, if it has any. */
function directionsOf(model: SavedModel | undefined, dimensions: number): Direction[] | undefined {
  const structures: Omit<SpaceTimeStructure, "sill">[] = model && !isTable(model) ? model.structures : [];
  const structure = structures.find(({ range, scale }) => Array.isArray(range ?? scale));
  if (!structure || dimensions < 2) return undefined;
  const { azimuth = 0, dip = 0 } = structure;
  const first = Math.round(azimuth);
  const level = [
    { azimuth: first, ...(dimensions === 3 && { dip: Math.round(dip) }) },
    { azimuth: (first + 90) % 180 },
  ];
  return dimensions === 3 ? [...level, { azimuth: 0, dip: 90 }] : level;
}

function thinned(samples: Dataset["samples"]): Dataset["samples"] {
  const step = Math.ceil(samples.x.length / MOST_SAMPLES_PAIRED);
  return step === 1 ? samples : { ...samples, value: samples.value.map((value, i) => (i % step ? NaN : value)) };
}

/** Of the residuals from `drift`, which is the method's own unless given. */
export function variogramPlot(
  run: Run,
  dataset: Dataset,
  model: SavedModel | undefined,
  given: { title?: string; drift?: DriftOptions } = {},
): DeferredPlot {
  const { title = "Variogram and model" } = given;
  const { drift, externalDrift } =
    given.drift ?? run.optionsFor(run.main, { drift: run.settings.drift, externalDrift: run.settings.externalDrift });
  return async () => {
    const { samples, geographic } = dataset;
    const directions = directionsOf(model, samples.z ? 3 : samples.y ? 2 : 1);
    const variogram = await run.callAsGiven("variogram", {
      samples: thinned(samples),
      geographic,
      drift,
      externalDrift,
      directions,
    });
    return plot.plotVariogram({ title, variogram, model, unit: unitOf(dataset) });
  };
}

/** Along the axis on which the samples spread the furthest, unless one is given. */
export function swathPlot(
  run: Run,
  { samples: given, columns, geographic }: Dataset,
  targets: Targets,
  maps: { estimate?: Column; realizations?: Column[]; estimates?: Record<string, Column> },
  axis?: "x" | "y" | "z",
): DeferredPlot {
  return async () => {
    const middle = geographic && isGrid(targets) && targets.origin[0] + (targets.spacing[0] * targets.size[0]) / 2;
    const samples = middle === false ? given : { ...given, x: given.x.map((own) => nearestTurn(own, middle)) };
    const [width, height] = [samples.x, samples.y ?? samples.x].map(extremes).map(([min, max]) => max - min);
    const swath = await run.callAsGiven("swath", {
      samples,
      targets,
      axis: axis ?? (height > width ? "y" : "x"),
      ...readIntoMemory(maps),
    });
    return plot.plotSwath({ title: "Swath", swath, label: columns.value, geographic });
  };
}
