import { Doubles, integers, Integers } from "../../block";
import { Sites } from "../../geometry/sites";

/** The targets of a sequential simulation. Each is known by its index among all targets. */
@final
export class Nodes {
  /** Whether they are the cells of a grid in flat space, whose places follow from their indices. */
  readonly isLattice: bool;
  private readonly cell: Integers = integers(4);

  /**
   * @param free Those to simulate, ascending.
   * @param preset Those that hold a sample from the start. Targets in neither list take no part.
   * @param sites Where each target lies; empty on a lattice.
   * @param size A grid's cells along three axes. Scattered points count as one row.
   * @param layout A lattice's origin, then its spacing, along three axes; then the sine and the cosine of its azimuth.
   */
  constructor(
    readonly free: Integers,
    readonly preset: Integers,
    readonly sites: Sites,
    readonly size: Integers,
    readonly layout: Doubles,
  ) {
    this.isLattice = sites.capacity == 0;
  }

  get targetCount(): i32 {
    return this.size[0] * this.size[1] * this.size[2];
  }

  /** Writes a cell's index along each axis. */
  locate(target: i32, out: Integers): void {
    const size = this.size;
    const row = <i32>(<u32>target / <u32>size[0]);
    const layer = size[2] > 1 ? <i32>(<u32>row / <u32>size[1]) : 0;
    const indices = i32x4.replace_lane(i32x4.splat(layer), 0, target - row * size[0]);
    out.setLanes(0, i32x4.replace_lane(i32x4.replace_lane(indices, 1, row - layer * size[1]), 3, 0));
  }

  /** Writes a target's place in the frame of the search: on a lattice, that is its whole indices, so ties stay tied. */
  placeForSearch(target: i32, out: Sites, index: i32): void {
    if (this.isLattice) {
      const cell = this.cell;
      this.locate(target, cell);
      out.x[index] = <f64>cell[0];
      out.y[index] = <f64>cell[1];
      out.z[index] = <f64>cell[2];
    } else out.copyFrom(index, this.sites, target);
  }

  /** Writes a target's coordinates. */
  place(target: i32, out: Sites, index: i32): void {
    if (!this.isLattice) return out.copyFrom(index, this.sites, target);
    this.locate(target, this.cell);
    this.placeCell(this.cell, out, index);
  }

  /** The same for a lattice's cell that is located already. */
  placeCell(cell: Integers, out: Sites, index: i32): void {
    const layout = this.layout;
    this.placeOffset(<f64>cell[0], <f64>cell[1], <f64>cell[2], out, index);
    out.x[index] = layout[0] + out.x[index];
    out.y[index] = layout[1] + out.y[index];
    out.z[index] = layout[2] + out.z[index];
  }

  /** Writes the vector of so many cells along each of a lattice's axes. */
  @inline placeOffset(i: f64, j: f64, k: f64, out: Sites, index: i32): void {
    const layout = this.layout;
    const u = layout[3] * i;
    const v = layout[4] * j;
    out.x[index] = u * layout[7] + v * layout[6];
    out.y[index] = v * layout[7] - u * layout[6];
    out.z[index] = layout[5] * k;
  }
}
