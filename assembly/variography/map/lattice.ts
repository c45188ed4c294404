// The map of samples on a lattice, by Fourier transforms (Marcotte, 1996).
//
// Let N, Z and Q be the transforms of each node's count of samples, sum of values and sum of squared values. Then the
// pairs at each lag are the inverse transform of |N|², and their squared differences that of 2·(Re(N*·Q) − |Z|²).

import { doubles, Doubles, integers, Integers } from "../../block";
import { Fourier } from "../../linalg/fft/fourier";
import { firstLane, square, sumOfLanes } from "../../math/lanes";
import { cellsOut, LagMap } from "./lag-map";

const STEPS: i32 = 5;


@final
export class LatticeSums {
  private done: i32 = 0;
  private readonly first: Doubles;
  private readonly second: Doubles;

  /**
   * `nodes` holds each sample's place in a grid of `fourier`, and `value` is centred, since the squares would otherwise
   * drown the differences. Along each axis the nodes are `step` apart, the map ends within `reach` nodes, and the grid
   * has at least as many empty ones, so that no lag wraps around.
   */
  constructor(
    readonly map: LagMap,
    readonly fourier: Fourier,
    readonly nodes: Integers,
    readonly value: Doubles,
    readonly step: Doubles,
    readonly reach: Integers,
  ) {
    this.first = doubles(fourier.length);
    this.second = doubles(fourier.length);
  }

  /** Does one of the five transforms, and after the last fills the map. Returns the share that is done. */
  advance(): f64 {
    const done = ++this.done;
    if (done == 1) this.transformPower(0, this.first);
    else if (done == 2) this.transformPower(2, this.second);
    else if (done == 3) this.formSpectra();
    else this.fourier.inverse(done == 4 ? this.first : this.second);
    if (done == STEPS) this.fillMap();
    return <f64>done / STEPS;
  }

  /** Transforms the sums of the values' powers at each node. */
  private transformPower(power: i32, grid: Doubles): void {
    const nodes = this.nodes;
    memory.fill(grid.at(0), 0, <usize>grid.length * 8);
    for (let i = 0, count = nodes.length; i < count; i++) {
      const value = this.value[i];
      grid[nodes[i]] = grid[nodes[i]] + (power == 0 ? 1 : power == 1 ? value : value * value);
    }
    this.fourier.forward(grid);
  }

  /** From N in `first` and Q in `second` to the spectra of the pairs and of the squares. Both are real. */
  private formSpectra(): void {
    const first = this.first;
    const second = this.second;
    const length = first.length;
    for (let i = 0; i < length; i += 2) {
      const counts = first.lanes(i);
      first[i + 1] = sumOfLanes(f64x2.mul(counts, second.lanes(i)));
      first[i] = sumOfLanes(square(counts));
    }
    this.transformPower(1, second);
    for (let i = 0; i < length; i += 2) {
      second[i] = 2 * (first[i + 1] - sumOfLanes(square(second.lanes(i))));
      first[i + 1] = 0;
      second[i + 1] = 0;
    }
  }

  /** For the lags from −reach to reach nodes along an axis, how far each moves the cell index; −count if outside. */
  private movesAlong(axis: i32): Integers {
    const map = this.map;
    const reach = this.reach[axis];
    const moves = integers(2 * reach + 1);
    const cellsPerUnit = f64x2.splat(1 / map.spacing[axis]);
    for (let i = -reach; i <= reach; i++) {
      const lag = f64x2.splat(this.step[axis] * i);
      const out = firstLane(cellsOut(f64x2.mul(lag, cellsPerUnit), map.slack.splat(axis), f64x2.splat(-0.0)));
      moves[i + reach] = abs(out) > map.lags[axis] ? -map.count : <i32>out * map.strideOf(axis);
    }
    return moves;
  }

  /** Every pair appears at h and at −h, so each counts for half; at lag zero every sample also pairs with itself. */
  private fillMap(): void {
    const sums = this.map.sums;
    const centre = this.map.centre;
    const reachX = this.reach[0];
    const reachY = this.reach[1];
    const reachZ = this.reach[2];
    const alongX = this.movesAlong(0);
    const alongY = this.movesAlong(1);
    const alongZ = this.movesAlong(2);
    this.first[0] = this.first[0] - this.nodes.length;
    for (let k = -reachZ; k <= reachZ; k++) {
      for (let j = -reachY; j <= reachY; j++) {
        const row = centre + alongY[j + reachY] + alongZ[k + reachZ];
        for (let i = -reachX; i <= reachX; i++) {
          const cell = row + alongX[i + reachX];
          const lag = this.fourier.indexOf(i, j, k);
          const pairs = nearest(this.first[lag]);
          if (cell < 0 || pairs == 0) continue;
          sums[2 * cell] = sums[2 * cell] + pairs / 2;
          sums[2 * cell + 1] = sums[2 * cell + 1] + this.second[lag] / 2;
        }
      }
    }
  }
}
