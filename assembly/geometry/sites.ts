import { doubles, Doubles } from "../block";

/** The axis that follows the three of space. */
export const TIME_AXIS: i32 = 3;

/** Locations in space, and perhaps in time. An axis of space that the data lack holds zeros. */
@final
export class Sites {
  /** `t` is empty unless they have times. */
  constructor(
    public x: Doubles,
    public y: Doubles,
    public z: Doubles,
    public t: Doubles,
    readonly dimensions: i32,
    readonly hasTime: bool,
  ) {}

  static blank(capacity: i32, dimensions: i32, hasTime: bool = false): Sites {
    const t = doubles(hasTime ? capacity : 0);
    return new Sites(doubles(capacity), doubles(capacity), doubles(capacity), t, dimensions, hasTime);
  }

  /** Blank sites with the coordinates that these have. */
  alike(capacity: i32): Sites {
    return Sites.blank(capacity, this.dimensions, this.hasTime);
  }


  @inline get capacity(): i32 {
    return this.x.length;
  }


  @inline axis(index: i32): Doubles {
    return index == 0 ? this.x : index == 1 ? this.y : this.z;
  }

  reserve(capacity: i32): void {
    this.x = this.x.atLeast(capacity);
    this.y = this.y.atLeast(capacity);
    this.z = this.z.atLeast(capacity);
    if (this.hasTime) this.t = this.t.atLeast(capacity);
  }


  @inline copyFrom(index: i32, source: Sites, sourceIndex: i32): void {
    this.x[index] = source.x[sourceIndex];
    this.y[index] = source.y[sourceIndex];
    this.z[index] = source.z[sourceIndex];
    if (this.hasTime) this.t[index] = source.t[sourceIndex];
  }

  /** In space. */
  @inline squaredDistance(index: i32, other: Sites, otherIndex: i32): f64 {
    const x = this.x[index] - other.x[otherIndex];
    const y = this.y[index] - other.y[otherIndex];
    const z = this.z[index] - other.z[otherIndex];
    return x * x + y * y + z * z;
  }
}
