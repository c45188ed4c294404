import { Doubles, integers, Integers } from "../block";
import { Sites } from "../geometry/sites";
import { mix } from "../math/random";

/** GSLIB starts its grid this far before the first sample. */
const MARGIN: f64 = 0.01;

/** Cell declustering, as in GSLIB. Only occupied cells are kept, in a hash table, so any cell size will do. */
@final
export class CellDeclustering {
  private readonly cells: Sites;
  /** For each sample, the first sample of its cell; and for that one, the samples in the cell. */
  private readonly firstInCell: Integers;
  private readonly population: Integers;
  /** One more than a cell's first sample; 0 where the slot is free. */
  private readonly slots: Integers;

  /** `bounds` holds the least and the greatest coordinate of each axis. */
  constructor(
    private readonly sites: Sites,
    private readonly bounds: Doubles,
  ) {
    const count = sites.capacity;
    this.cells = Sites.blank(count, sites.dimensions);
    this.firstInCell = integers(count);
    this.population = integers(count);
    this.slots = integers(1 << (33 - clz(count)));
  }

  /** Sets `weight`, of mean 1, to the average over `offsets` grids that are shifted along their diagonal. */
  weigh(size: Doubles, offsets: i32, weight: Doubles): void {
    const count = weight.length;
    weight.fill(0, 0, count);
    for (let offset = 0; offset < offsets; offset++) {
      for (let axis = 0; axis < this.sites.dimensions; axis++) this.locate(axis, size[axis], offset, offsets);
      const perCell = <f64>count / (<f64>this.group() * offsets);
      for (let i = 0; i < count; i++) {
        const firstInCell = this.firstInCell[i];
        weight[i] += perCell / this.population[firstInCell];
      }
    }
  }

  private locate(axis: i32, size: f64, offset: i32, offsets: i32): void {
    const least = this.bounds[2 * axis];
    const step = min(size / offsets, (this.bounds[2 * axis + 1] - least) / 2);
    const shift = (MARGIN % size) + step * offset;
    const along = this.sites.axis(axis);
    const cell = this.cells.axis(axis);
    for (let i = 0, count = along.length; i < count; i++) cell[i] = floor((along[i] - least + shift) / size);
  }

  /** Returns the number of occupied cells. */
  private group(): i32 {
    const cells = this.cells;
    const slots = this.slots;
    const mask = slots.length - 1;
    memory.fill(slots.at(0), 0, (<usize>slots.length) << 2);
    let occupied = 0;
    for (let i = 0, count = cells.capacity; i < count; i++) {
      let hash = mix(reinterpret<u64>(cells.x[i]));
      hash = mix(hash + reinterpret<u64>(cells.y[i]));
      let slot = (<i32>mix(hash + reinterpret<u64>(cells.z[i]))) & mask;
      while (slots[slot] && cells.squaredDistance(i, cells, slots[slot] - 1) > 0) slot = (slot + 1) & mask;
      if (!slots[slot]) {
        slots[slot] = i + 1;
        this.population[i] = 0;
        occupied++;
      }
      const firstInCell = slots[slot] - 1;
      this.firstInCell[i] = firstInCell;
      this.population[firstInCell] += 1;
    }
    return occupied;
  }
}
