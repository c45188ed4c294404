// The unconditional field of the Fourier method: a periodic grid that holds the targets and the samples.
import { extremes } from "../../arrays/statistics.js";
import { invalid } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import { fastLength, fourierDoubles, fourierFits, fourierPitch, loadFourier } from "../../core/fourier.js";
import { withCore } from "../../core/index.js";
import type { Core, Handle, Resident } from "../../core/index.js";
import type { CheckedGrid } from "../../grids/grid.js";
import type { Axes } from "../../space/points.js";
import { loadDraws } from "../ensemble.js";
import type { GaussianPlan } from "../gaussian-plan.js";
import type { Reach } from "./reach.js";
import type { UnconditionalField } from "./realize.js";

// These numbers decide the period, and so the realizations of a seed: changing one changes results.
/** An embedding is exact when its negative eigenvalues hold no more than this share of the variance. */
const TOLERANCE = 1e-6;
/** An inexact one may grow to this many cells, or to this many times the least that it needs. */
const ROOMY_CELLS = 2 ** 21;
const MOST_GROWTH = 8;

interface PeriodicGrid {
  grid: CheckedGrid;
  /** Cells per axis of the periodic grid, whose first cell is that of the targets. */
  period: number[];
  /** The samples' nodes; those before the first cell wrap round. */
  nodes: Axes;
}

interface Embedded {
  handle: Handle<"Embedding">;
  cells: Resident<Float64Array>;
  /** The share of the variance in negative eigenvalues. */
  defect: number;
}

function embed(core: Core, { covariance }: GaussianPlan, { frame, spacing }: CheckedGrid, period: number[]): Embedded {
  const cells = core.reserve(Float64Array, fourierDoubles(period));
  const handle = core.createEmbedding(loadFourier(core, period), cells);
  const source = covariance.along(frame.turn).load(core, 1e-10 * Math.min(...spacing));
  const defect = core.embedCovariance(handle, source, Float64Array.of(...spacing, 0, 0), period.length);
  return { handle, cells, defect };
}

/** The least period in which no two of `span` nodes meet the other way round while they are still correlated. */
export function leastPeriod(span: number[], faded: number[]): number[] {
  const period = span.map((nodes, axis) => fastLength(Math.min(nodes + Math.min(nodes - 1, faded[axis]), 2 ** 30)));
  if (fourierFits(period)) return period;
  const complaint = `and the samples near them need a periodic grid of ${period.join(" x ")} cells; the limit is about 134,000,000, and 16,000,000 along an axis.`;
  throw invalid("targets", complaint, ["Simulate by turning bands.", "Use wider cells."], "too-large");
}

/** Doubles the period along the axes where it cuts the covariance short, until it is exact or too large. */
function tryPeriods(plan: GaussianPlan, grid: CheckedGrid, least: number[], { varying }: Reach): [number[], number][] {
  const most = Math.max(ROOMY_CELLS, MOST_GROWTH * fourierDoubles(least));
  const trials: [number[], number][] = [];
  for (let period = least; fourierDoubles(period) <= most && fourierFits(period);) {
    const defect = withCore((core) => embed(core, plan, grid, period).defect);
    trials.push([period, defect]);
    const longer = period.map((cells, axis) =>
      cells > 1 && cells < 2 * varying[axis] ? fastLength(2 * Math.min(cells, varying[axis])) : cells,
    );
    if (defect <= TOLERANCE || longer.join() === period.join()) break;
    period = longer;
  }
  return trials;
}

/** Chooses the period, and warns if none is exact. The plan's samples lie on nodes. */
export function choosePeriod(plan: GaussianPlan, grid: CheckedGrid, reach: Reach): PeriodicGrid {
  const nodes = plan.samples ? grid.frame.nearestNodes(plan.samples.axes) : [];
  const span = grid.size.map((cells, axis) => {
    const [first, last] = plan.samples ? extremes(nodes[axis]) : [0, 0];
    return Math.max(last + 1, cells) - Math.min(first, 0);
  });
  const trials = tryPeriods(plan, grid, leastPeriod(span, reach.faded), reach);
  // A larger period costs time in every realization, so it must gain much.
  const bound = Math.max(TOLERANCE, 1.5 * Math.min(...trials.map(([, defect]) => defect)));
  const [period, defect] = trials.find((trial) => trial[1] <= bound) ?? trials[0];
  if (defect > TOLERANCE) {
    const cause =
      `The model does not fit on a periodic grid of ${period.join(" x ")} cells, so covariances are off by up to ` +
      `${Number((200 * defect).toPrecision(2))}% of the sill. Long ranges, hole effects and slanting zonal structures ` +
      "do this.";
    plan.warnings.push(warningOf("embedding-inexact", cause, "Simulate by turning bands, which take them all."));
  }
  return { grid, period, nodes };
}

export function loadEmbedding(
  core: Core,
  plan: GaussianPlan,
  { grid, period, nodes }: PeriodicGrid,
): UnconditionalField {
  const { handle, cells } = embed(core, plan, grid, period);
  const draws = loadDraws(core, plan.ensemble, "spectral-noise");
  const pitch = fourierPitch(period);
  const strides = [1, pitch, pitch * period[1]];
  const places = new Int32Array(plan.samples?.count ?? 0).map((_, row) =>
    nodes.reduce((place, along, axis) => place + strides[axis] * ((along[row] + period[axis]) % period[axis]), 0),
  );
  const [across, rows = 1, layers = 1] = grid.size;
  return {
    make(realization, atTargets, atSamples, report) {
      core.filterNoise(handle, draws, realization);
      const field = core.view(cells);
      for (let k = 0; k < layers; k++) {
        for (let j = 0; j < rows; j++) {
          const start = pitch * (j + (period[1] ?? 1) * k);
          atTargets.set(field.subarray(start, start + across), across * (j + rows * k));
        }
      }
      for (let row = 0; row < places.length; row++) atSamples[row] = field[places[row]];
      report(1);
    },
  };
}
