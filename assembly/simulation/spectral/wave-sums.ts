// The sum of all waves at scattered points, and on a grid.
import { doubles, Doubles } from "../../block";
import { Sites } from "../../geometry/sites";
import { subtractTile } from "../../linalg/product";
import { cosTurns } from "../../math/cosine";
import { firstLane, pairOf, plusProduct, secondLane } from "../../math/lanes";
import { WAVE_BATCH, Waves } from "./waves";

/** The angles of one wave, in turns, at two points. */
function turnsAt(waves: Waves, wave: i32, x: v128, y: v128, z: v128): v128 {
  const frequencies = waves.frequencies;
  const planar = plusProduct(
    plusProduct(waves.phases.splat(wave), frequencies.x.splat(wave), x),
    frequencies.y.splat(wave),
    y,
  );
  return plusProduct(planar, frequencies.z.splat(wave), z);
}

/** One cosine per wave and point. */
export function sumWavesAtPoints(waves: Waves, points: Sites, count: i32, out: Doubles): void {
  const x = points.x;
  const y = points.y;
  const z = points.z;
  const spatial = points.dimensions == 3;
  out.fill(0, 0, count);
  for (let wave = 0; wave < waves.count; wave++) {
    const amplitude = waves.amplitudes.splat(wave);
    const phase = waves.phases.splat(wave);
    const alongX = waves.frequencies.x.splat(wave);
    const alongY = waves.frequencies.y.splat(wave);
    const alongZ = waves.frequencies.z.splat(wave);
    for (let i = 0; i < count; i += 2) {
      let angle = plusProduct(plusProduct(phase, alongX, x.lanes(i)), alongY, y.lanes(i));
      if (spatial) angle = plusProduct(angle, alongZ, z.lanes(i));
      const cosine = cosTurns(angle);
      out.setLanes(i, plusProduct(out.lanes(i), amplitude, cosine));
    }
  }
}

/** Rows of the two factors: a cosine and a sine for each wave of a batch. */
const DEPTH: i32 = 2 * WAVE_BATCH;

/**
 * Sums waves over runs of evenly spaced nodes on a level line. With a the angle at a run's start and b the angle from there to
 * a node, cos(a + b) = cos a·cos b − sin a·sin b, so the sum is a matrix product and takes no cosine per node.
 */
@final
export class RunSums {
  /** For each run, −amplitude·cos a and amplitude·sin a. */
  private readonly starts: Doubles;
  /** For each four nodes of a run, cos b and sin b of one wave after another. */
  private readonly steps: Doubles;

  /** `width`, the nodes in a run, and `mostRuns` are multiples of 4. */
  constructor(
    private readonly stepX: f64,
    private readonly stepY: f64,
    private readonly width: i32,
    mostRuns: i32,
  ) {
    this.starts = doubles(mostRuns * DEPTH);
    this.steps = doubles(width * DEPTH);
  }

  /** Writes run after run to `out`, for `count` runs that start at `origins`. */
  sum(waves: Waves, origins: Sites, count: i32, out: Doubles): void {
    const width = this.width;
    const runs = (count + 3) & ~3;
    out.fill(0, 0, runs * width);
    for (let first = 0; first < waves.count; first += WAVE_BATCH) {
      for (let i = 0; i < WAVE_BATCH; i++) this.tabulate(waves, first + i, 2 * i, origins, runs);
      for (let node = 0; node < width; node += 4) {
        const steps = this.steps.at(node * DEPTH);
        for (let run = 0; run < runs; run += 4) {
          subtractTile(out.at(run * width + node), 8 * width, this.starts.at(run * DEPTH), 8 * DEPTH, steps, 32, DEPTH);
        }
      }
    }
  }

  private tabulate(waves: Waves, wave: i32, row: i32, origins: Sites, runs: i32): void {
    const amplitude = waves.amplitudes[wave];
    const factors = pairOf(-amplitude, amplitude);
    for (let run = 0; run < runs; run++) {
      const angle = turnsAt(waves, wave, origins.x.splat(run), origins.y.splat(run), origins.z.splat(run));
      const both = cosineAndSine(angle);
      this.starts.setLanes(run * DEPTH + row, f64x2.mul(factors, both));
    }
    const step = waves.frequencies.x[wave] * this.stepX + waves.frequencies.y[wave] * this.stepY;
    for (let node = 0; node < this.width; node++) {
      const both = cosineAndSine(f64x2.splat(step * node));
      const place = (node & ~3) * DEPTH + 4 * row + (node & 3);
      this.steps[place] = firstLane(both);
      this.steps[place + 4] = secondLane(both);
    }
  }
}

/** Of one angle, given in both lanes. */
function cosineAndSine(turns: v128): v128 {
  return cosTurns(f64x2.sub(turns, pairOf(0, 0.25)));
}
