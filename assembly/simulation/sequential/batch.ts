import { doubles, Doubles } from "../../block";
import { prefetch } from "../../prefetch";
import { Draws } from "../draws";
import { NEVER, Path } from "./path";
import { Steps } from "./steps";

/** Targets whose values are asked for together. */
const PREFETCHED: i32 = 64;
/** Steps whose earlier nodes are asked for together, and the most realizations of each: the processor sees longer runs. */
const STEPS_PREFETCHED: i32 = 8;
const WIDTH_PREFETCHED: i32 = 32;
/** With fewer realizations, a step's own loop is short enough for its loads to wait together. */
const NARROWEST_PREFETCHED: i32 = 4;

/**
 * Some realizations in the making, along one path. A node's values in all of them lie side by side, and nodes lie in
 * the order of their ranks, so that one weight serves a whole run of memory.
 */
export abstract class Batch {
  first: i32 = 0;
  width: i32 = 0;
  private readonly values: Doubles;
  /** The first item that starts a cache line. From there, eight or sixteen values of a node straddle no border. */
  private readonly origin: i32;

  /** `presetValues` has one item per preset node. */
  constructor(
    readonly path: Path,
    private readonly draws: Draws,
    private readonly presetValues: Doubles,
    readonly capacity: i32,
  ) {
    const values = doubles(path.order.length * capacity + 8);
    this.values = values;
    this.origin = (-(<i32>values.at(0)) & 63) >> 3;
  }

  /** The address of a node's value in one of the batch's realizations. */
  @inline valueOf(rank: i32, member: i32): usize {
    return this.values.at(this.origin + rank * this.width + member);
  }

  /** Begins `width` realizations from `first` on. */
  start(first: i32, width: i32): void {
    this.first = first;
    this.width = width;
    for (let rank = 0; rank < this.presetValues.length; rank++)
      for (let member = 0; member < width; member++) store<f64>(this.valueOf(rank, member), this.presetValues[rank]);
  }

  /** Gives the nodes of the next steps their values. */
  abstract replay(steps: Steps): void;

  /** Turns `count` values at `at` into what is handed out. */
  abstract finish(at: usize, count: i32): void;

  /** Puts each node's probabilities in the place of its values. */
  drawFor(steps: Steps): void {
    const width = this.width;
    for (let rank = steps.firstRank, end = rank + steps.count; rank < end; rank++)
      this.draws.fill(this.path.order[rank], this.first, width, this.valueOf(rank, 0));
  }

  /** Precedes each step. Earlier nodes lie at random in memory, and waiting for them takes longer than weighing them. */
  prefetchFor(steps: Steps, step: i32): void {
    if (step % STEPS_PREFETCHED || this.width < NARROWEST_PREFETCHED) return;
    const stride = (<usize>this.width) << 3;
    const first = this.valueOf(0, 0);
    const last = this.valueOf(0, min(this.width, WIDTH_PREFETCHED) - 1);
    for (const end = min(step + STEPS_PREFETCHED, steps.count); step < end; step++) {
      const links = steps.linksOf(step);
      for (let link = links + (load<usize>(links) << 2); link > links; link -= 4) {
        const offset = load<usize>(link) * stride;
        for (let line = (first + offset) & ~63; line <= last + offset; line += 64) prefetch(line);
      }
    }
  }

  /** Writes `count` targets from `start` on in each of `members` realizations from `member` on, one after another. */
  extract(member: i32, members: i32, start: i32, count: i32, out: Doubles): void {
    const rankOf = this.path.rank;
    const pitch = (<usize>count) << 3;
    for (let first = 0; first < count; first += PREFETCHED) {
      const end = min(first + PREFETCHED, count);
      for (let i = first; i < end; i++)
        if (rankOf[start + i] != NEVER) prefetch(this.valueOf(rankOf[start + i], member));
      for (let i = first; i < end; i++) {
        const rank = rankOf[start + i];
        const last = out.at(i + members * count - count);
        if (rank == NEVER) for (let to = out.at(i); to <= last; to += pitch) store<f64>(to, NaN);
        else
          for (let from = this.valueOf(rank, member), to = out.at(i); to <= last; from += 8, to += pitch)
            store<f64>(to, load<f64>(from));
      }
    }
    this.finish(out.at(0), members * count);
  }
}
