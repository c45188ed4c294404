import { doubles, Doubles, integers, Integers } from "../../block";
import { LAG_CAPACITY, Lags } from "../../covariance/lags";
import { CovarianceSource } from "../../covariance/source";
import { Nodes } from "./nodes";
import { Template } from "./template";

/**
 * The covariances between cells of a lattice, looked up by the difference of their positions. That costs a fifth of a
 * square root and the formula. Positions are in bytes.
 */
@final
export class LagTable {
  /** One table per source. Lag zero lies in the middle. */
  private readonly tables: Doubles[] = [];
  private readonly middle: i32;
  /** What a stride along each axis adds to a position. */
  private readonly pitches: Integers = integers(4);
  private template: Template | null = null;
  private entryPositions: Integers = integers(0);

  static volume(halfSides: Integers): f64 {
    return <f64>(2 * halfSides[0] + 1) * <f64>(2 * halfSides[1] + 1) * <f64>(2 * halfSides[2] + 1);
  }

  /** It has the lags of up to `halfSides` strides of 2^`level` cells along each axis. */
  constructor(
    halfSides: Integers,
    private readonly level: i32,
    nodes: Nodes,
    sources: CovarianceSource[],
  ) {
    const middle = (<i32>LagTable.volume(halfSides)) >> 1;
    const offsets = nodes.sites.alike(LAG_CAPACITY);
    const lags = new Lags(offsets.dimensions);
    const stride = <f64>(1 << level);
    this.middle = middle;
    for (let axis = 0, pitch = 8; axis < 3; pitch *= 2 * halfSides[axis++] + 1) this.pitches[axis] = pitch;
    for (let source = 0; source < sources.length; source++) this.tables.push(doubles(2 * middle + 1));
    for (let start = 0, i = 0, j = 0, k = 0; start <= middle; start += LAG_CAPACITY) {
      for (let lag = 0; lag < LAG_CAPACITY; lag++) {
        nodes.placeOffset(<f64>i * stride, <f64>j * stride, <f64>k * stride, offsets, lag);
        if (i++ < halfSides[0]) continue;
        i = -halfSides[0];
        if (j++ < halfSides[1]) continue;
        j = -halfSides[1];
        k++;
      }
      lags.take(offsets, 0);
      lags.count = min(LAG_CAPACITY, middle + 1 - start);
      for (let source = 0; source < sources.length; source++) {
        const table = this.tables[source];
        sources[source].evaluate(lags, true, table.at(middle + start));
        for (let lag = start; lag < start + lags.count; lag++) table[middle - lag] = table[middle + lag];
      }
    }
  }

  /** The position of the offset whose cells along each axis are the three integers at `steps`. */
  @inline positionOf(steps: usize): i32 {
    const parts = i32x4.mul(i32x4.shr_s(v128.load(steps), this.level), this.pitches.lanes(0));
    return i32x4.extract_lane(parts, 0) + i32x4.extract_lane(parts, 1) + i32x4.extract_lane(parts, 2);
  }

  /** The position of each of a template's entries. */
  positionsOf(template: Template): Integers {
    if (template === this.template) return this.entryPositions;
    const positions = this.entryPositions.atLeast(template.count);
    for (let entry = 0; entry < template.count; entry++)
      positions[entry] = this.positionOf(template.steps.at(4 * entry));
    this.template = template;
    return (this.entryPositions = positions);
  }

  /** The address of a source's covariance at lag zero. */
  origin(source: i32): usize {
    const table = unchecked(this.tables[source]);
    return table.at(this.middle);
  }
}
