import { bytes, Bytes, integers, Integers } from "../block";
import { storeFour } from "../math/lanes";

const MOST_TARGETS: i32 = 1024;
/** Bounds the group's size: all its neighbours may outnumber one target's by a share of this times the looseness. */
const COMBINED_EXCESS: f64 = 1.4;
/** Sparse groups were measured to be quicker where the others would have a mean number of targets between these. */
const LEAST_FOR_SPARSE: f64 = 1.5;
const MOST_FOR_SPARSE: f64 = 6.5;
/** The most neighbours of a sparse group, and the most targets. A set of its neighbours is two vectors of bits. */
const SPARSE_LIMIT: i32 = 256;
const SET_WORDS: i32 = SPARSE_LIMIT / 32;

/** Appends to `out` at `at` the members of the set of bits in `words` at `set`, rising. Returns the position after them. */
function listBits(set: usize, words: i32, out: Integers, at: i32): i32 {
  for (let word = 0; word < words; word += 2) {
    for (let bits = load<u64>(set + 4 * word); bits; bits &= bits - 1) out[at++] = 32 * word + <i32>ctz(bits);
  }
  return at;
}

/**
 * Consecutive targets whose neighbourhoods overlap enough to be solved as one shared system.
 *
 * Where targets are hardly denser than samples, as in a block model among drill holes, groups that have many neighbours in
 * common end after a few targets, and the next one computes most of the same covariances again. There a group goes on as a
 * sparse one: it shares no elimination, but each covariance that any of its many targets needs is computed once.
 */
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
  isSparse: bool = false;
  mayBeSparse: bool;
  /** A running mean of the number of targets at which groups ceased to have enough in common. */
  private usualCount: f64 = 0;
  /** After `close` of a sparse group: for each neighbour, the set of those that some target has together with it. */
  private readonly partners: Integers = integers(SPARSE_LIMIT * SET_WORDS);
  private longestList: i32 = 0;
  private others: Integers = integers(0);
  private marks: Integers = integers(SET_WORDS);
  /** A byte for each bit of `marks`, after one for the shared neighbours. Those are zero between targets. */
  private flags: Bytes = bytes(0);
  /** For each sample, the number of the group's targets that use it. All zero between groups. */
  private readonly uses: Integers;

  /** `looseness` is the largest share of a target's neighbours that it may not have in common with all the others. */
  constructor(
    sampleCount: i32,
    private readonly looseness: f64,
    mayBeSparse: bool,
  ) {
    this.uses = integers(sampleCount);
    this.mayBeSparse = mayBeSparse;
  }

  /** Forgets earlier groups, so that those of a tile depend on the tile alone. */
  restart(): void {
    this.usualCount = 2 * MOST_FOR_SPARSE;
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
    let next = neighbours.at(this.neighbourCount);
    let shared = 0;
    for (let i = 0; i < length; i += 4) lists.setLanes(start + i, list.lanes(i));
    for (let at = list.at(0), end = list.at(length); at < end; at += 4) {
      const sample = load<i32>(at);
      const earlier = uses[sample];
      uses[sample] = earlier + 1;
      store<i32>(next, sample);
      next += usize(earlier == 0) << 2;
      shared += i32(earlier == count);
    }
    const combined = (<i32>(next - neighbours.at(0))) >> 2;
    const longest = max(this.longestList, length);
    const slack = this.looseness * <f64>longest;
    let fits = <f64>(longest - shared) <= slack && <f64>(combined - longest) <= COMBINED_EXCESS * slack;
    if (!fits && !this.isSparse) {
      const usual = (this.usualCount += (count - this.usualCount) / 4);
      this.isSparse =
        this.mayBeSparse && usual > LEAST_FOR_SPARSE && usual < MOST_FOR_SPARSE && 4 * longest <= SPARSE_LIMIT;
    }
    if (this.isSparse) fits = combined <= SPARSE_LIMIT && count < SPARSE_LIMIT;
    if (!fits) {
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
    const everyone = this.isSparse ? -1 : this.count;
    let sharedCount = 0;
    let otherCount = 0;
    for (let i = 0; i < this.neighbourCount; i++) {
      const sample = neighbours[i];
      const isShared = uses[sample] == everyone;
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

  /** Flagging each position and reading the flags back, as bits, sorts a list without a comparison. */
  private rewriteLists(otherCount: i32): void {
    const uses = this.uses;
    const lists = this.lists;
    const words = (otherCount + 31) >> 5;
    const marks = (this.marks = this.marks.atLeast(words + 1));
    const flags = (this.flags = this.flags.atLeast(32 * words + 1));
    const partners = this.partners;
    marks.fill(0, words, marks.length);
    if (this.isSparse) memory.fill(partners.at(0), 0, 4 * SET_WORDS * otherCount);
    for (let member = 0, read = 0, written = 0; member < this.count; member++) {
      for (const end = this.listEnds[member]; read < end; read++) flags[uses[lists[read]] + 1] = 0xff;
      for (let at = flags.at(1), to = marks.at(0), end = marks.at(words); to < end; at += 32, to += 4) {
        store<i32>(to, i8x16.bitmask(v128.load(at)) | (i8x16.bitmask(v128.load(at, 16)) << 16));
        storeFour(at, i32x4.splat(0), i32x4.splat(0));
      }
      const start = written;
      this.listEnds[member] = written = listBits(marks.at(0), words, lists, written);
      if (this.isSparse) {
        const low = marks.lanes(0);
        const high = marks.lanes(4);
        for (let i = start; i < written; i++) {
          const set = partners.at(SET_WORDS * lists[i]);
          storeFour(set, v128.or(v128.load(set), low), v128.or(v128.load(set, 16), high));
        }
      }
    }
  }

  /** Lists the partners of a sparse group's neighbour up to itself, and returns their number. It forgets the later ones. */
  listPartners(neighbour: i32, out: Integers): i32 {
    const set = this.partners.at(SET_WORDS * neighbour);
    const last = set + 8 * (neighbour >> 6);
    store<u64>(last, load<u64>(last) & (u64.MAX_VALUE >>> (63 - (neighbour & 63))));
    return listBits(set, (neighbour >> 5) + 1, out, 0);
  }

  clear(): void {
    for (let i = 0; i < this.neighbourCount; i++) this.uses[this.neighbours[i]] = 0;
    this.isSparse = false;
    this.count = 0;
    this.neighbourCount = 0;
    this.longestList = 0;
  }
}
