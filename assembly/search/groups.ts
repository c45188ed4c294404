import { integers, Integers } from "../block";

/** The holes or lines that samples belong to, and a count for each. */
@final
export class SampleGroups {
  /** All zero between uses. */
  readonly counts: Integers;

  /** `codes` has an item for each sample from number `first` on, and each is below their number. */
  constructor(
    readonly codes: Integers,
    private readonly first: i32,
  ) {
    this.counts = integers(codes.length);
  }


  @inline of(sample: i32): i32 {
    return this.codes[sample - this.first];
  }

  /** How many groups the samples from `start` to `end − 1` of a list are in. */
  among(list: Integers, start: i32, end: i32): i32 {
    let distinct = 0;
    for (let i = start; i < end; i++) {
      const group = this.of(list[i]);
      distinct += 1 - this.counts[group];
      this.counts[group] = 1;
    }
    this.clear(list, start, end);
    return distinct;
  }

  /** Zeroes the counts of those groups. */
  clear(list: Integers, start: i32, end: i32): void {
    for (let i = start; i < end; i++) this.counts[this.of(list[i])] = 0;
  }
}
