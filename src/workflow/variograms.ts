// The experimental variograms that a model is drawn over.
import { extremes } from "../arrays/statistics.js";
import { withCore } from "../core/index.js";
import type { VariogramInput } from "../fitting/variogram/observations.js";
import type { SavedModel } from "../io/saved.js";
import { isTable } from "../models/covariance.js";
import type { TimeModelOption } from "../models/covariance.js";
import type { SpaceTimeStructure } from "../models/model.js";
import type { DriftOptions } from "../samples/drift.js";
import { readSamples } from "../samples/samples.js";
import type { Samples } from "../samples/samples.js";
import { checkSpace } from "../space/space.js";
import { DEFAULT_BINS, defaultMaxLag } from "../variography/lags.js";
import type { Direction } from "../variography/lags.js";
import type { SpaceTimeVariogram, SpaceTimeVariogramOptions } from "../variography/space-time-variogram.js";
import type { Variogram, VariogramOptions } from "../variography/variogram.js";

export interface VariogramSubject extends DriftOptions {
  samples: Samples & Partial<Record<"x" | "y" | "z", Float64Array>>;
  geographic: boolean;
  maxPairs?: number;
}

/** A front end's way to call the library. Each gives nothing if the samples do not allow it. */
export interface VariogramCalls {
  variogram(options: VariogramOptions): Promise<Variogram | undefined>;
  spaceTimeVariogram(options: SpaceTimeVariogramOptions): Promise<SpaceTimeVariogram | undefined>;
}

export type VariogramChart = { title: string } & (
  | { kind: "variogram"; data: { variogram: VariogramInput; model?: SavedModel } }
  | { kind: "spaceTimeVariogram"; data: { spaceTimeVariogram: SpaceTimeVariogram; model?: TimeModelOption } }
);

type StructureShape = Omit<SpaceTimeStructure, "sill">;

/** Enough that the points of a variogram lie where they would with all pairs. */
const MOST_PAIRS = 50_000_000;
/** Fewer samples have too few pairs at the usual lags. */
const FEW_SAMPLES = 20;
/** Kriging's weights fall on samples within about so many spacings. */
const NEAR_SPACINGS = 6;
const CLOSE = ", at short distances";
const MOST_STRETCH = 100;

const lengthsOf = ({ range, scale }: StructureShape): number[] =>
  [range ?? scale].flat().map((length) => length ?? Infinity);

function anisotropyOf(model: SavedModel | undefined): StructureShape | undefined {
  const structures: StructureShape[] = model && !isTable(model) ? model.structures : [];
  return structures.find((structure) => lengthsOf(structure).length > 1);
}

/** The unit vectors of the major, the minor and the third axis, one after another. */
const axesOf = ({ azimuth = 0, dip = 0, rake = 0 }: StructureShape): Float64Array =>
  withCore((core) => core.rotatedAxes(azimuth, dip, rake));

/** Along the first two axes, to whole degrees. */
function directionsOf(geometry: StructureShape, dimensions: number): Direction[] {
  const [azimuth, dip] = [geometry.azimuth ?? 0, geometry.dip ?? 0].map(Math.round);
  const across = { azimuth: (azimuth + 90) % 180 };
  if (dimensions < 3) return [{ azimuth }, across];
  if (!geometry.rake) return [{ azimuth, dip }, across];
  const [east, north, up] = axesOf(geometry).subarray(3);
  // eslint-disable-next-line no-restricted-properties -- rounded to whole degrees, and only for a plot
  const [bearing, slope] = [Math.atan2(east, north), Math.asin(up)].map((angle) => Math.round((180 * angle) / Math.PI));
  return [
    { azimuth, dip },
    { azimuth: (bearing + 360) % 360, dip: slope },
  ];
}

/**
 * Stretched across the model's layers, until its third range equals the shorter of the others. A direction's cone then
 * keeps to a layer. Otherwise most of its pairs would cross the layers, and reach the sill long before the model does.
 */
function stretched(samples: VariogramSubject["samples"], geometry: StructureShape): Samples {
  const [{ x, y = x, z = x }, [major, minor, third = minor]] = [samples, lengthsOf(geometry)];
  const stretch = Math.min(Math.min(major, minor) / third, MOST_STRETCH);
  if (!(stretch > 1)) return samples;
  const normal = axesOf(geometry).subarray(6);
  const across = x.map((_, i) => x[i] * normal[0] + y[i] * normal[1] + z[i] * normal[2]);
  const [east, north, up] = [x, y, z].map((along, k) =>
    along.map((at, i) => at + (stretch - 1) * across[i] * normal[k]),
  );
  return { ...samples, x: east, y: north, z: up };
}

/** The options of each variogram in space, with the words that end its title. */
function viewsOf(subject: VariogramSubject, model: SavedModel | undefined): [string, Partial<VariogramOptions>][] {
  const { x, y, z, value } = subject.samples;
  const { count, extent, dimensions } = readSamples(
    { x, y, z, value },
    { space: checkSpace({ geographic: subject.geographic }) },
    [],
  );
  const geometry = y && anisotropyOf(model);
  const directions = geometry && directionsOf(geometry, z ? 3 : 2);
  const maxLag = count < FEW_SAMPLES ? extent || undefined : undefined;
  if (z) {
    const samples = geometry ? stretched(subject.samples, geometry) : subject.samples;
    const along = { samples, directions, maxLag: maxLag ?? (geometry && defaultMaxLag(extent)) };
    // Depths are a small part of the level distances, so they need an axis of their own.
    const [bottom, top] = extremes(z);
    const downwards = { directions: [{ azimuth: 0, dip: 90 }], maxLag: (top - bottom) / 2 };
    return [
      ["", along],
      [", downwards", downwards],
    ];
  }
  const near = (NEAR_SPACINGS * extent) / (dimensions > 1 ? Math.sqrt(count) : count);
  const whole: [string, Partial<VariogramOptions>] = ["", { directions, maxLag }];
  // Among dense samples, all that decides the map would be in the first two bins.
  const isDense = model && near < (2 * defaultMaxLag(extent)) / DEFAULT_BINS;
  return isDense ? [[CLOSE, { directions, maxLag: near, lags: 2 * NEAR_SPACINGS }], whole] : [whole];
}

/** In space and time for dated samples. Otherwise along the model's axes, and closer views where those say too little. */
export async function variogramCharts(
  subject: VariogramSubject,
  model: SavedModel | undefined,
  title: string,
  calls: VariogramCalls,
): Promise<VariogramChart[]> {
  const spaceTimeVariogram = subject.samples.t && (await calls.spaceTimeVariogram(subject));
  if (spaceTimeVariogram)
    return [{ kind: "spaceTimeVariogram", title, data: { spaceTimeVariogram, model: model as TimeModelOption } }];
  const charts: VariogramChart[] = [];
  for (const [ending, view] of viewsOf(subject, model)) {
    const variogram = await calls.variogram({ ...subject, maxPairs: subject.maxPairs ?? MOST_PAIRS, ...view });
    if (!variogram) continue;
    // The line of the variance would flatten a close view.
    const shown = ending === CLOSE ? { ...variogram, variance: undefined } : variogram;
    charts.push({ kind: "variogram", title: title + ending, data: { variogram: shown, model } });
  }
  return charts;
}
