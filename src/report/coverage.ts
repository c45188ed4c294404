// The ground that the samples cover.
import { pick } from "../arrays/arrange.js";
import { extremes, productOf } from "../arrays/statistics.js";
import { withCore } from "../core/index.js";
import { loadPlainTree, nearestDistances, nearestRows } from "../engine/neighbours.js";
import { shapeOfModel } from "../engine/search.js";
import { GridFrame } from "../grids/frame.js";
import { fillHull } from "../grids/hull.js";
import { isGrid } from "../grids/targets.js";
import type { Targets } from "../grids/targets.js";
import { LazyColumn } from "../io/column.js";
import type { Column } from "../io/column.js";
import type { SavedModel } from "../io/index.js";
import { isTable } from "../models/covariance.js";
import { hasSill } from "../models/model.js";
import type { SpaceTimeStructure } from "../models/model.js";
import { longitudesNear } from "../plot/maps/coordinates.js";
import { readSamples } from "../samples/samples.js";
import type { SampleTable } from "../samples/samples.js";
import { readAxes } from "../space/points.js";
import type { Axes } from "../space/points.js";
import { checkSpace } from "../space/space.js";
import type { VariableSource } from "./variable.js";

export interface Coverage {
  /** 1 for each target that is covered, and 0 for the others. */
  covered: Column;
  /** Ground that is further from every sample, in plan, is not covered. Absent if all in the hull is nearer. */
  reach?: number;
  /** For a grid in degrees, whose cells shrink towards the poles: each one's area, as a share of one on the equator. */
  areas?: Column;
  /** The first and the last time that was sampled. Nothing is covered outside them. */
  period?: [first: number, last: number];
}

/** The most places in plan that are judged one by one. The cells of a finer grid are judged in squares. */
const MOST_PLACES = 160_000;
/** In 3D, the sampled depths at a place are those of at least so many holes and so many samples near it. */
const [HOLES_NEAR, SAMPLES_NEAR] = [4, 40];

/** The longest level distance at which a model's values are related, if it has one. A scale is about a third of a range. */
export function rangeOf(model: SavedModel | undefined): number | undefined {
  const structures: Omit<SpaceTimeStructure, "sill">[] = model && !isTable(model) ? model.structures : [];
  if (structures.some(({ type }) => type !== "nugget" && !hasSill({ type }))) return undefined;
  const lengths = structures.flatMap(({ type, range, scale }) => {
    const factor = range !== undefined || type === "spherical" ? 1 : 3;
    return [range ?? scale]
      .flat()
      .slice(0, 2)
      .flatMap((length) => (length ? factor * length : []));
  });
  return lengths.length ? Math.max(...lengths) : undefined;
}

/** A plan over the targets, and for a stretch of them, each one's place on it (or −1) and its elevation. */
interface TargetPlan {
  frame: GridFrame;
  count: number;
  locate(start: number, end: number): { places: Int32Array; z?: Float64Array };
  /** Half the height of a cell. */
  leeway: number;
}

const inPlan = ([x, y = x.map(() => 0)]: Axes): Axes => [x, y];

function planOf(targets: Targets): TargetPlan {
  if (!isGrid(targets)) {
    const axes = readAxes({ x: targets.x, y: targets.y, z: targets.z }, "targets");
    const ends = inPlan(axes)
      .map(extremes)
      .map(([low, high]) => (low <= high ? [low, high] : [0, 0]));
    const cells = Math.min(Math.sqrt(MOST_PLACES), Math.max(20 * Math.sqrt(axes[0].length), 200));
    const side = Math.max(...ends.map(([low, high]) => high - low)) / cells || 1e-6;
    const size = ends.map(([low, high]) => Math.ceil((high - low) / side) + 1);
    const frame = new GridFrame({ origin: ends.map(([low]) => low), spacing: [side, side], size });
    const locate: TargetPlan["locate"] = (start, end) => {
      const some = axes.map((along) => along.subarray(start, end));
      return { places: frame.locate(inPlan(some)).cells, z: some[2] };
    };
    return { frame, count: axes[0].length, locate, leeway: 0 };
  }
  const [own, [columns, rows = 1, levels = 1]] = [new GridFrame(targets), targets.size];
  const step = Math.ceil(Math.max(Math.sqrt((columns * rows) / MOST_PLACES), columns / MOST_PLACES));
  const [x, y = 0] = own.pointAt(targets.size.map(() => (step - 1) / 2));
  const [width, depth = width, height = 0] = targets.spacing;
  const size = [columns, rows].map((cells) => Math.ceil(cells / step));
  const locate: TargetPlan["locate"] = (start, end) => {
    const [places, z] = [new Int32Array(end - start), height ? new Float64Array(end - start) : undefined];
    for (let cell = start; cell < end; cell++) {
      const row = Math.floor(cell / columns);
      places[cell - start] = Math.floor((cell - row * columns) / step) + size[0] * Math.floor((row % rows) / step);
      if (z) z[cell - start] = own.axes[2].toWorld(Math.floor(row / rows) % levels);
    }
    return { places, z };
  };
  const frame = new GridFrame({
    origin: [x, y],
    spacing: [width * step, depth * step],
    size,
    azimuth: targets.azimuth,
  });
  return { frame, count: productOf(targets.size), locate, leeway: height / 2 };
}

/** One sample for each place of the plan, or of its continuation, that has any, with the elevations sampled there. */
function sitesOf(
  plan: Axes,
  z: Float64Array | undefined,
  frame: GridFrame,
): { rows: Int32Array; low: number[]; high: number[] } {
  const [[i, j], siteAt] = [frame.nearestNodes(plan), new Map<number, number>()];
  const [[first, last], rows, low, high] = [extremes(i), [] as number[], [] as number[], [] as number[]];
  for (let row = 0; row < i.length; row++) {
    const key = i[row] + (last - first + 1) * j[row];
    const site = siteAt.get(key) ?? rows.push(row) - 1;
    siteAt.set(key, site);
    if (z) [low[site], high[site]] = [Math.min(low[site] ?? z[row], z[row]), Math.max(high[site] ?? z[row], z[row])];
  }
  return { rows: Int32Array.from(rows), low, high };
}

/** The rows of the sites near each point, or of all if they are few. */
function sitesNear(sites: SampleTable, points: Axes, sampleCount: number): Int32Array[] {
  const count = Math.max(HOLES_NEAR, Math.ceil((SAMPLES_NEAR * sites.count) / sampleCount));
  const selves = new Int32Array(points[0].length).fill(-1);
  if (count < sites.count)
    return withCore((core) => nearestRows(core, loadPlainTree(core, sites), points, selves, count));
  return new Array<Int32Array>(selves.length).fill(new Int32Array(sites.count).map((_, i) => i));
}

function areasOf(targets: Targets): Column | undefined {
  if (!isGrid(targets) || targets.size.length < 2) return undefined;
  const [columns, rows] = targets.size;
  const ofRows = withCore((core) =>
    new GridFrame(targets).axes[1].centres().map((latitude) => core.cosDegrees(latitude)),
  );
  return new LazyColumn(productOf(targets.size), (start, end) =>
    new Float64Array(end - start).map((_, i) => ofRows[Math.floor((start + i) / columns) % rows]),
  );
}

/**
 * A target is covered if, in plan, it is in the samples' convex hull and within the model's range of a sample; and in
 * 3D, if it is neither above nor below all the samples near it.
 */
export function findCoverage(
  { samples: given, geographic }: Pick<VariableSource, "samples" | "geographic">,
  targets: Targets,
  model?: SavedModel,
): Coverage {
  const { frame, count, locate, leeway } = planOf(targets);
  const { axes } = readSamples({ x: given.x, y: given.y, z: given.z, value: given.value }, {}, []);
  const [plan, [columns, rows]] = [inPlan(axes), frame.geometry.size];
  if (geographic) plan[0] = longitudesNear(plan[0], frame.axes[0].toWorld(columns / 2));
  const inHull = new Uint8Array(columns * rows);
  fillHull(inHull, columns, frame.toCell(plan), [0, 0]);
  const inside = new Int32Array(inHull.length).map((_, i) => i).filter((place) => inHull[place]);

  const [space, { rows: kept, low, high }] = [checkSpace({ geographic }), sitesOf(plan, axes[2], frame)];
  const [x, y] = plan.map((along) => pick(along, kept));
  const sites = readSamples({ x, y, value: x }, { space }, []);
  const points = space.embed(frame.centresOf(inside));
  const distances = nearestDistances(sites, shapeOfModel(), points, new Int32Array(inside.length).fill(-1));
  // Whatever the range, ground between evenly spread samples is as well covered as they allow.
  const reach = Math.max(rangeOf(model) ?? sites.extent / 6, (1.5 * sites.extent) / Math.sqrt(sites.count)) || Infinity;

  const [bottom, top] = [0, 1].map(() => new Float64Array(inHull.length).fill(NaN));
  const near = axes[2] && sitesNear(sites, points, axes[2].length);
  inside.forEach((place, i) => {
    if (distances[i] > reach) return;
    bottom[place] = near ? near[i].reduce((least, site) => Math.min(least, low[site]), Infinity) - leeway : 0;
    top[place] = near ? near[i].reduce((most, site) => Math.max(most, high[site]), -Infinity) + leeway : 0;
  });
  const period = given.t && extremes(given.t.filter((_, i) => !Number.isNaN(given.value[i])));
  const t = isGrid(targets) ? undefined : targets.t;
  const covered = new LazyColumn(count, (start, end) => {
    const [{ places, z }, flags] = [locate(start, end), new Float64Array(end - start)];
    for (let i = 0; i < flags.length; i++) {
      const level = z ? z[i] : 0;
      const time = t?.[start + i] ?? NaN;
      if (period && (time < period[0] || time > period[1])) continue;
      if (level >= bottom[places[i]] && level <= top[places[i]]) flags[i] = 1;
    }
    return flags;
  });
  return {
    covered,
    period,
    areas: geographic ? areasOf(targets) : undefined,
    reach: distances.some((distance) => distance > reach) ? reach : undefined,
  };
}

export const coversTime = (coverage: Coverage | undefined, time: number): boolean =>
  !coverage?.period || (time >= coverage.period[0] && time <= coverage.period[1]);
