// The mean over an area, as the mean of the estimates at points that stand for it. Each point has a search of its own, so
// an area may hold any number of neighbourhoods. The error of that mean is a weighted sum of the values at the samples
// and at the points, whose variance the model gives. With all samples as neighbours this is block kriging.
import { concatenate, pick } from "../../arrays/arrange.js";
import { dot, sumOf } from "../../arrays/statistics.js";
import { coincidenceFor } from "../../checks/limits.js";
import { STATUS } from "../../core/enums.js";
import { withCore } from "../../core/index.js";
import type { Core, Handle, Resident } from "../../core/index.js";
import type { Stage } from "../../engine/channel.js";
import { Engine, loadableEngine } from "../../engine/engine.js";
import type { Pass } from "../../engine/engine.js";
import type { Job } from "../../engine/job.js";
import { loadTree } from "../../engine/local.js";
import { TileResults } from "../../engine/results.js";
import { shapeOfModel } from "../../engine/search.js";
import { INCOMPLETE, JITTERED, tallyOf } from "../../engine/tally.js";
import type { Totals } from "../../engine/task.js";
import { Dissection } from "../../grids/pieces.js";
import type { Polygon } from "../../grids/polygons.js";
import { embeddedTargets } from "../../grids/targets.js";
import type { TargetSet } from "../../grids/targets.js";
import type { Covariance } from "../../models/covariance.js";
import { firstAtLocation } from "../../space/coincidence.js";
import { loadSites } from "../../space/points.js";
import type { Axes } from "../../space/points.js";

/** The points of an area start at so many, and grow fourfold while they are too few, up to the most. */
const [FEWEST_POINTS, MOST_POINTS] = [256, 65_536];
/** They are enough when the variance of taking their mean for the area's is below this share of the result's. */
const COARSENESS = 0.02;
/** Or below this share of the sill. */
const NEGLIGIBLE = 1e-8;
/** Points along a side of a cell, to find what its centre misses. */
const SUBDIVISION = 8;

class AreaSolver {
  private readonly engine: Engine;
  private readonly results: TileResults;
  private readonly source: Handle<"CovarianceSource">;
  private readonly shares: Resident<Float64Array>;
  private readonly sums: Handle<"WeightSums">;

  constructor(
    private readonly core: Core,
    private readonly job: Job,
    private readonly covariance: Covariance,
  ) {
    const { axes, extent } = job.variables[0].samples;
    // As blocks of one point, they have no part in the nugget even where they lie on a sample.
    this.engine = new Engine(core, { ...job, block: axes.map(() => new Float64Array(1)) });
    this.results = new TileResults(core, 1, 1, 1);
    this.source = job.problems[0].source(core, coincidenceFor(extent));
    this.shares = core.reserve(Float64Array, this.engine.loaded.capacity);
    this.sums = core.sumWeightsOf(this.engine.neighbourhood.solver, this.shares);
  }

  run({ targets, onTile, onProgress }: Pass): Totals {
    const { tiling, areas, columns } = targets as Required<TargetSet>;
    const tally = tallyOf();
    let done = 0;
    for (let tile = 0; tile < tiling.count; tile++) {
      for (const index of tiling.indicesOf(tile)) {
        const covariates = [...columns].map(([name, column]): [string, number] => [name, column[index]]);
        const status = areas[index].length
          ? withCore(() => this.estimate(areas[index], covariates, tally))
          : INCOMPLETE;
        tally.sums[status]++;
        if (status === STATUS.estimated) onTile(Int32Array.of(index), [this.results]);
        onProgress?.(++done, tiling.targetCount);
      }
    }
    return tally;
  }

  /** Fills `results` and counts any jitter. Returns the area's place in the tally, which is its worst point's. */
  private estimate(polygons: Polygon[], covariates: [string, number][], tally: Totals): number {
    const { core, job, covariance } = this;
    const [{ samples }] = job.variables;
    const pieces = new Dissection(polygons);
    for (let count = FEWEST_POINTS; ; count *= 4) {
      const { centroids, areas } = pieces.cutInto(count);
      if (areas.length === 0) return INCOMPLETE;
      if (samples.space.isSphere) centroids[1].forEach((latitude, i) => (areas[i] *= core.cosDegrees(latitude)));
      const whole = sumOf(areas);
      const [points, shares] = [samples.space.embed(centroids), areas.map((area) => area / whole)];
      const { status, jitter } = this.krigePoints(points, shares, covariates);
      const taken = core.takeWeightSums(this.sums);
      if (status !== STATUS.estimated) return status;
      const [rows, weights] = [taken.subarray(0, taken.length / 2), taken.subarray(taken.length / 2)];
      const sites = samples.axes.map((along) => pick(along, rows));
      const variance =
        this.noiseOf(sites, rows, weights) +
        this.varianceOf(
          sites.map((along, axis) => concatenate([along, points[axis]])),
          concatenate([weights, shares.map((share) => -share)]),
        );
      const missed = dot(shares, shares) * this.extensionVariance(centroids, pieces.size);
      const isEnough = missed <= COARSENESS * variance + NEGLIGIBLE * covariance.atOrigin[0];
      if (!isEnough && count < MOST_POINTS) continue;
      const [[centre]] = job.problems[0].centres;
      this.results.estimate()[0] =
        centre +
        dot(
          weights,
          pick(samples.value, rows).map((value) => value - centre),
        );
      // What the points miss may lower the variance or raise it, so where they are too few it is taken to raise it.
      this.results.error()[0] = Math.max(variance, 0) + (isEnough ? 0 : missed);
      tally.sums[JITTERED] += Math.sign(jitter);
      tally.maxima[0] = Math.max(tally.maxima[0], jitter);
      return status;
    }
  }

  private krigePoints(
    points: Axes,
    shares: Float64Array,
    covariates: [string, number][],
  ): { status: number; jitter: number } {
    const { capacity } = this.engine.loaded;
    let [status, jitter] = [0, 0];
    for (let start = 0; start < shares.length && status === STATUS.estimated; start += capacity) {
      const some = (column: Float64Array): Float64Array => column.subarray(start, start + capacity);
      const columns = new Map(covariates.map(([name, value]) => [name, some(shares).map(() => value)]));
      this.core.view(this.shares).set(some(shares));
      const { sums, maxima } = this.engine.run({ targets: embeddedTargets(points.map(some), columns), onTile() {} });
      status = Math.max(
        sums.findIndex((count, place) => count > 0 && place > 0 && place < JITTERED),
        0,
      );
      jitter = Math.max(jitter, maxima[0]);
    }
    return { status, jitter };
  }

  private varianceOf(sites: Axes, weights: Float64Array): number {
    const { core } = this;
    const tree = loadTree(core, loadSites(core, sites), 0, weights.length, { shape: shapeOfModel() });
    return core.varianceOfSum(this.source, tree, weights);
  }

  /** What the nugget and the measurement errors add. Samples that share a location share its nugget. */
  private noiseOf(sites: Axes, rows: Float64Array, weights: Float64Array): number {
    const { errorVariance, extent } = this.job.variables[0].samples;
    const origin = sites.map(() => new Float64Array(1));
    const nugget = this.core.covariancesAtOrigin(this.source)[0] - this.varianceOf(origin, Float64Array.of(1));
    if (!errorVariance) return nugget * dot(weights, weights);
    const sums = weights.map(() => 0);
    firstAtLocation(sites, coincidenceFor(extent)).forEach((first, i) => (sums[first] += weights[i]));
    return (
      nugget * dot(sums, sums) +
      dot(
        weights.map((weight) => weight * weight),
        pick(errorVariance, rows),
      )
    );
  }

  /** Of the error made by taking the centre of a cell for its mean. The cell is that of the middle piece. */
  private extensionVariance(centroids: Axes, size: number[]): number {
    const count = SUBDIVISION ** 2;
    const weights = new Float64Array(count + 1).fill(-1 / count).fill(1, count);
    const cell = centroids.map((along, axis) =>
      weights.map((_, i) => {
        const part = axis ? Math.floor(i / SUBDIVISION) : i % SUBDIVISION;
        return along[along.length >> 1] + (i < count ? size[axis] * ((part + 0.5) / SUBDIVISION - 0.5) : 0);
      }),
    );
    return this.varianceOf(this.job.variables[0].samples.space.embed(cell), weights);
  }
}

export function areaStage(job: Job, covariance: Covariance): Stage {
  const { bytes } = loadableEngine(job);
  return {
    job,
    solver: () => ({ bytes, load: (core) => new AreaSolver(core, job, covariance), save: () => undefined }),
  };
}
