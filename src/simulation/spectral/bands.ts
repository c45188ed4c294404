// The unconditional field of turning bands: waves for the structures, and a draw per location for the nugget.
import { STRUCTURE_TYPE } from "../../core/enums.js";
import type { Core, Handle, Resident } from "../../core/index.js";
import { keyFor } from "../../core/random.js";
import type { CheckedGrid } from "../../grids/grid.js";
import { coordinatesAt, latticeOf, positionsOf } from "../../grids/targets.js";
import type { CheckedModel } from "../../models/model.js";
import { metricOf } from "../../space/anisotropy.js";
import type { Axes } from "../../space/points.js";
import { loadDraws } from "../ensemble.js";
import type { GaussianPlan } from "../gaussian-plan.js";
import type { UnconditionalField } from "./realize.js";

/** Points in one call to the core: with their sums they fit in the first-level cache. */
const PIECE = 512;
/** The most nodes in a run along the first axis, and the most runs in one call. */
const RUN = 256;

/** A grid as runs of nodes along its first axis. Long rows are cut into equal runs, and runs with no usable node are left out. */
interface Runs {
  /** The nodes in a row. */
  across: number;
  length: number;
  /** The length rounded up for the core. */
  width: number;
  /** The first cell of each. */
  starts: Int32Array;
  handle: Handle<"RunSums">;
}

function loadRuns(core: Core, grid: CheckedGrid, usable: Int32Array): Runs {
  const [[across], [[east, north = 0]]] = [grid.size, grid.frame.steps];
  const length = Math.ceil(across / Math.ceil(across / RUN));
  const starts: number[] = [];
  for (let i = 0, end = 0; i < usable.length; i++) {
    if (usable[i] < end) continue;
    const column = usable[i] % across;
    const start = usable[i] - (column % length);
    starts.push(start);
    end = Math.min(start + length, usable[i] - column + across);
  }
  const width = 4 * Math.ceil(length / 4);
  return {
    across,
    length,
    width,
    starts: Int32Array.from(starts),
    handle: core.createRunSums(east, north, width, RUN),
  };
}

export class Bands implements UnconditionalField {
  private readonly waves: Handle<"Waves">;
  private readonly nuggetDraws: Handle<"Draws">;
  private readonly axes: Resident<Float64Array>[];
  private readonly points: Handle<"Sites">;
  private readonly sums: Resident<Float64Array>;
  private readonly runs?: Runs;

  constructor(
    private readonly core: Core,
    private readonly plan: GaussianPlan,
    private readonly model: CheckedModel,
    lines: number,
  ) {
    const { ensemble, targets, usable } = plan;
    const draws = loadDraws(core, ensemble, "band-amplitudes");
    this.waves = core.createWaves(...keyFor(ensemble.seed, "band-frequencies"), draws, lines, model.structures.length);
    for (const { type, shape, sills, ellipsoid } of model.structures)
      core.addWaveSource(this.waves, STRUCTURE_TYPE[type], shape, sills[0], metricOf(core, ellipsoid));
    this.nuggetDraws = loadDraws(core, ensemble, "band-nugget");
    const [x, y, z] = (this.axes = [0, 1, 2].map(() => core.reserve(Float64Array, PIECE)));
    this.points = core.createSites(x, y, z, new Float64Array(0), targets.space.embeddedDimensions(targets.dimensions));
    this.sums = core.reserve(Float64Array, RUN * RUN);
    const grid = latticeOf(targets);
    this.runs = grid && loadRuns(core, grid, usable);
  }

  make(realization: number, atTargets: Float64Array, atSamples: Float64Array, report: (share: number) => void): void {
    const { ensemble, targets, usable, samples } = this.plan;
    this.core.drawWaves(this.waves, realization, Math.floor(realization / ensemble.strata));
    if (this.runs) this.sumOnRuns(this.runs, atTargets, report);
    for (let start = 0; start < usable.length && (!this.runs || this.model.nuggets[0] > 0); start += PIECE) {
      const indices = usable.subarray(start, start + PIECE);
      const values = this.valuesAt(positionsOf(targets, indices), realization, !this.runs);
      for (let i = 0; i < indices.length; i++) atTargets[indices[i]] += values[i];
      if (!this.runs) report((start + indices.length) / usable.length);
    }
    for (let start = 0; samples && start < samples.count; start += PIECE) {
      const axes = samples.axes.map((along) => along.subarray(start, start + PIECE));
      atSamples.set(this.valuesAt(axes, realization, true), start);
    }
  }

  private place(axes: Axes): void {
    axes.forEach((along, axis) => this.core.view(this.axes[axis]).set(along));
  }

  /** The field at up to `PIECE` points: the nugget alone, or with the waves. */
  private valuesAt(axes: Axes, realization: number, withWaves: boolean): Float64Array {
    const { core, points, sums } = this;
    const { length } = axes[0];
    const deviation = Math.sqrt(this.model.nuggets[0]);
    this.place(axes);
    if (withWaves) core.sumWavesAtPoints(this.waves, points, length, sums);
    const values = withWaves ? core.view(sums).slice(0, length) : new Float64Array(length);
    if (deviation === 0) return values;
    core.drawNormalsAtPoints(this.nuggetDraws, realization, points, length, sums);
    const normals = core.view(sums);
    for (let i = 0; i < length; i++) values[i] += deviation * normals[i];
    return values;
  }

  private sumOnRuns(runs: Runs, out: Float64Array, report: (share: number) => void): void {
    const { across, length, width, starts, handle } = runs;
    for (let first = 0; first < starts.length; first += RUN) {
      const cells = starts.subarray(first, first + RUN);
      this.place(coordinatesAt(this.plan.targets, cells));
      this.core.sumWavesOnRuns(handle, this.waves, this.points, cells.length, this.sums);
      const sums = this.core.view(this.sums);
      cells.forEach((cell, run) =>
        out.set(sums.subarray(run * width, run * width + Math.min(length, across - (cell % across))), cell),
      );
      report((first + cells.length) / starts.length);
    }
  }
}
