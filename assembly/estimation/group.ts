import { integers, Integers } from "../block";

const MOST_TARGETS: i32 = 1024;
/** Bounds the group's size: all its neighbours may outnumber one target's by a share of this times the looseness. */
const COMBINED_EXCESS: f64 = 1.4;

/** Consecutive targets whose neighbourhoods overlap enough to be solved as one shared system. */
@final
export class Group {
  count: i32 = 0;
  readonly targets: Integers = integers(MOST_TARGETS);
  /** Every neighbour of any target. After `close`, those that all share come first. */
  neighbours: Integers = integers(0);
  neighbourCount: i32 = 0;
  sharedCount: i32 = 0;
  /**
   * Target after target, its neighbours. After `close` only those that are not shared remain, as their positions among
   * such neighbours, rising.
   */
  lists: Integers = integers(0);
  readonly listEnds: Integers = integers(MOST_TARGETS);
  private longestList: i32 = 0;
  private others: Integers = integers(0);
  private marks: Integers = integers(0);
  /** For each sample, the number of the group's targets that use it. All zero between groups. */
  private readonly uses: Integers;

  /** `looseness` is the largest share of a target's neighbours that it may not have in common with all the others. */
  constructor(
    sampleCount: i32,
    private readonly looseness: f64,
  ) {
    this.uses = integers(sampleCount);
  }


  @inline listStart(member: i32): i32 {
    return member ? this.listEnds[member - 1] : 0;
  }

  /** Adds a target with its `length` neighbours, unless that would make the group too loose. An empty group takes any. */
  tryAdd(target: i32, list: Integers, length: i32): bool {
    const count = this.count;
    if (count == MOST_TARGETS) return false;
    const start = this.listStart(count);
    const lists = (this.lists = this.lists.atLeast(start + length));
    const neighbours = (this.neighbours = this.neighbours.atLeast(this.neighbourCount + length));
    const uses = this.uses;
    let combined = this.neighbourCount;
    let shared = 0;
    for (let i = 0; i < length; i++) {
      const sample = list[i];
      const earlier = uses[sample];
      uses[sample] = earlier + 1;
      lists[start + i] = sample;
      neighbours[combined] = sample;
      combined += i32(earlier == 0);
      shared += i32(earlier == count);
    }
    const longest = max(this.longestList, length);
    const slack = this.looseness * <f64>longest;
    if (<f64>(longest - shared) > slack || <f64>(combined - longest) > COMBINED_EXCESS * slack) {
      for (let i = 0; i < length; i++) uses[list[i]] -= 1;
      return false;
    }
    this.longestList = longest;
    this.neighbourCount = combined;
    this.targets[count] = target;
    this.listEnds[count] = start + length;
    this.count++;
    return true;
  }

  /** Sorts the neighbours into shared and other, and rewrites the lists. */
  close(): void {
    const uses = this.uses;
    const neighbours = this.neighbours;
    const others = (this.others = this.others.atLeast(this.neighbourCount));
    let sharedCount = 0;
    let otherCount = 0;
    for (let i = 0; i < this.neighbourCount; i++) {
      const sample = neighbours[i];
      const isShared = uses[sample] == this.count;
      neighbours[sharedCount] = sample;
      others[otherCount] = sample;
      uses[sample] = isShared ? -1 : otherCount;
      sharedCount += i32(isShared);
      otherCount += i32(!isShared);
    }
    for (let i = 0; i < otherCount; i++) neighbours[sharedCount + i] = others[i];
    this.sharedCount = sharedCount;
    this.rewriteLists(otherCount);
  }

  /** Setting a bit per position and reading the bits back sorts a list without a comparison. */
  private rewriteLists(otherCount: i32): void {
    const uses = this.uses;
    const lists = this.lists;
    const words = (otherCount + 31) >> 5;
    const marks = (this.marks = this.marks.atLeast(words));
    for (let member = 0, read = 0, written = 0; member < this.count; member++) {
      let unsorted = written;
      for (const end = this.listEnds[member]; read < end; read++) {
        const position = uses[lists[read]];
        lists[unsorted] = position;
        unsorted += i32(position >= 0);
      }
      for (let i = written; i < unsorted; i++) marks[lists[i] >> 5] |= 1 << lists[i];
      for (let word = 0; word < words; word++) {
        for (let bits = marks[word]; bits; bits &= bits - 1) lists[written++] = 32 * word + ctz(bits);
        marks[word] = 0;
      }
      this.listEnds[member] = written;
    }
  }

  clear(): void {
    for (let i = 0; i < this.neighbourCount; i++) this.uses[this.neighbours[i]] = 0;
    this.count = 0;
    this.neighbourCount = 0;
    this.longestList = 0;
  }
}
