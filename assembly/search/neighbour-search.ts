import { doubles, Doubles, Integers } from "../block";
import { greater, lesser } from "../math/lanes";
import { Sites } from "../geometry/sites";
import { Candidates } from "./candidates";
import { Descent } from "./descent";
import { GroupRuns } from "./group-runs";
import { SampleGroups } from "./groups";
import { QuotaDescent } from "./quota-descent";
import { SearchRules } from "./rules";
import { SectorBatch } from "./sector-batch";
import { Tiers } from "./tiers";
import { TimeReach } from "./time-reach";
import { Tree } from "./tree";

/** By what share of the last target's reach a ball of candidates allows the next targets' to grow, at most. */
const WIDEST_MARGIN: f64 = 0.2;
/** How far a run of targets may spread from its centre, in margins. */
const SPREAD: f64 = 3;
/** Where an uncrowded ball proves too small, one for so many times the squared reach costs less than a descent. */
const SECOND_TRY: f64 = 1.6;
const LONGEST_RUN: i32 = 64;
/** Keeps a target's distances clear of the ball's edge by more than their rounding. */
const SAFETY: f64 = 1e-9;
/** Under a quota on groups, a ball is worth its cost with so many more samples in reach than are taken. */
const PASSED_OVER: i32 = 400;
const FEWEST_IN_BATCH: i32 = 16;

/**
 * Finds the neighbours of targets that come in spatial order. The last target's reach predicts the next ones', so one
 * ball of candidates serves a whole run of them. Whenever the ball cannot prove a target's neighbours, the tree is
 * descended instead: the prediction affects the speed, never the result.
 */
@final
export class NeighbourSearch {
  tiers: Tiers | null = null;
  /** For the targets for which this one finds too few. */
  nextPass: NeighbourSearch | null = null;
  /** How many passes the last target needed after this one. */
  laterPasses: i32 = 0;
  private readonly descent: Descent;
  private candidates: Candidates;
  private groups: SampleGroups | null = null;
  private quotaDescent: QuotaDescent | null = null;
  /** Made when first needed. */
  private sectorBatch: SectorBatch | null = null;
  private timeReach: TimeReach | null;
  /** The last target's squared reach; negative before the first. */
  private reach: f64 = -1;
  private margin: f64 = WIDEST_MARGIN;
  /** The position at which the run that the ball serves ends. */
  private runEnd: i32 = 0;
  /** The distances of its targets from the centre, from the last to the first. */
  private readonly fromCentre: Doubles = doubles(LONGEST_RUN);
  private ballRadius: f64 = 0;
  /** After balls that served nobody, none is tried for a while: for so many targets, and up to this position. */
  private pause: i32 = 0;
  private pauseEnd: i32 = 0;

  constructor(
    readonly tree: Tree,
    readonly rules: SearchRules,
  ) {
    this.descent = new Descent(tree, rules);
    this.candidates = new Candidates(tree, rules, rules.maxPoints, null);
    this.timeReach = TimeReach.of(tree, rules);
    if (rules.hasFolds) this.descent.settleFolds();
  }

  /** `codes` are the groups of the tree's samples. */
  setGroups(codes: Integers, maxPerGroup: i32, minGroups: i32): void {
    const rules = this.rules;
    const groups = new SampleGroups(codes, this.tree.first);
    this.groups = groups;
    rules.minGroups = minGroups;
    if (maxPerGroup >= rules.maxPoints) return;
    rules.maxPerGroup = maxPerGroup;
    this.timeReach = null;
    this.quotaDescent = new QuotaDescent(this.tree, rules, groups, this.descent.sectors);
    this.candidates = new Candidates(
      this.tree,
      rules,
      rules.maxPoints + PASSED_OVER,
      new GroupRuns(groups, maxPerGroup),
    );
  }

  /** The pass that served the last target. */
  get lastPass(): NeighbourSearch {
    return this.laterPasses ? this.nextPass!.lastPass : this;
  }

  /** The room that one target needs in a list: its most neighbours, and one more that is written but not kept. */
  get capacity(): i32 {
    const tiers = this.tiers;
    const next = this.nextPass;
    return max(this.rules.maxPoints + 1 + (tiers ? tiers.capacity : 0), next ? next.capacity : 0);
  }

  /** Forgets earlier targets, so that not even the order of the neighbours found depends on them. */
  restart(): void {
    this.reach = -1;
    this.margin = WIDEST_MARGIN;
    this.runEnd = 0;
    this.pause = 0;
    this.pauseEnd = 0;
    const batch = this.sectorBatch;
    if (batch) batch.end = 0;
    const next = this.nextPass;
    if (next) next.restart();
  }

  /**
   * Appends to `out` at `at` the neighbours of the target `order[position]`, and returns the position after them.
   * Positions must rise from one call to the next, up to `count`. `out` needs room for `capacity` more. Neighbours from
   * too few groups count as none.
   */
  find(targets: Sites, order: Integers, position: i32, count: i32, fold: i32, out: Integers, at: i32): i32 {
    const tiers = this.tiers;
    const groups = this.groups;
    const next = this.nextPass;
    const timeReach = this.timeReach;
    let end = this.findNearest(targets, order, position, count, fold, out, at);
    if (timeReach) end = timeReach.apply(targets, order[position], fold, out, at, end);
    if (tiers) end = tiers.extend(targets, order[position], fold, out, at, end);
    if (groups && this.rules.minGroups > 1 && groups.among(out, at, end) < this.rules.minGroups) end = at;
    this.laterPasses = 0;
    if (!next || end - at >= max(this.rules.minPoints, 1)) return end;
    end = next.find(targets, order, position, count, fold, out, at);
    this.laterPasses = next.laterPasses + 1;
    return end;
  }

  private findNearest(
    targets: Sites,
    order: Integers,
    position: i32,
    count: i32,
    fold: i32,
    out: Integers,
    at: i32,
  ): i32 {
    const index = order[position];
    if (count >= FEWEST_IN_BATCH && this.suitsBatch) {
      if (!this.sectorBatch) this.sectorBatch = new SectorBatch(this.tree, this.rules, this.descent.sectors!);
      const end = this.sectorBatch!.find(targets, order, position, count, out, at);
      if (end >= 0) return end;
    }
    const suitsBall = !this.rules.hasSectors && !this.rules.buffer && !this.tree.metric.hasTime;
    if (this.reach >= 0 && suitsBall && position >= this.pauseEnd) {
      const isFirst = position >= this.runEnd;
      const hasBall = !isFirst || this.startRun(targets, order, position, count);
      let end = hasBall ? this.pickFromBall(targets, index, position, fold, out, at) : -1;
      if (end < 0 && hasBall && this.margin == WIDEST_MARGIN) {
        this.reach *= SECOND_TRY;
        if (this.startRun(targets, order, position, count))
          end = this.pickFromBall(targets, index, position, fold, out, at);
      }
      if (end >= 0) {
        this.pause >>= 1;
        return end;
      }
      this.runEnd = 0;
      if (isFirst) {
        this.pauseEnd = position + this.pause;
        this.pause = min(2 * this.pause + 1, LONGEST_RUN);
      }
    }
    const quotas = this.quotaDescent;
    const end = quotas ? quotas.find(targets, index, fold, out, at) : this.descent.find(targets, index, fold, out, at);
    this.reach = quotas ? quotas.reach : this.descent.reach;
    return end;
  }

  /** A batch rests on what its targets have in common, which folds, quotas on groups and compasses would undo. */
  private get suitsBatch(): bool {
    const rules = this.rules;
    const isFlat = !rules.geographic && !this.tree.metric.hasTime && this.tree.sites.dimensions > 1;
    return rules.hasSectors && isFlat && !rules.hasFolds && !this.quotaDescent;
  }

  /** Returns −1 if a neighbour might lie outside the ball. */
  private pickFromBall(targets: Sites, index: i32, position: i32, fold: i32, out: Integers, at: i32): i32 {
    const candidates = this.candidates;
    const room = this.ballRadius * (1 - SAFETY) - this.fromCentre[this.runEnd - 1 - position];
    if (!(room > 0)) return -1;
    const ceiling = min(room * room, this.rules.squaredRadius);
    const end = candidates.pick(targets, index, fold, ceiling, this.reach, out, at);
    if (end - at < this.rules.maxPoints && ceiling < this.rules.squaredRadius) return -1;
    this.reach = candidates.reach;
    return end;
  }

  private distanceFromCentre(targets: Sites, index: i32): f64 {
    const centre = this.candidates.centre;
    const metric = this.tree.metric;
    return Math.sqrt(
      metric.squaredLength(
        targets.x[index] - centre.x[0],
        targets.y[index] - centre.y[0],
        targets.z[index] - centre.z[0],
      ),
    );
  }

  /** Fetches a ball for as many of the next targets as lie close together. */
  private startRun(targets: Sites, order: Integers, position: i32, count: i32): bool {
    const reach = Math.sqrt(this.reach);
    const end = this.centreOnRun(
      targets,
      order,
      position,
      min(count, position + LONGEST_RUN),
      2 * SPREAD * this.margin * reach,
    );
    let spread: f64 = 0;
    for (let i = position; i < end; i++) {
      const distance = this.distanceFromCentre(targets, order[i]);
      this.fromCentre[end - 1 - i] = distance;
      spread = greater(spread, distance);
    }
    this.ballRadius = (min(reach * (1 + this.margin), Math.sqrt(this.rules.squaredRadius)) + spread) * (1 + 2 * SAFETY);
    this.candidates.refineKeys(<i32>(WIDEST_MARGIN / this.margin));
    const fetched = this.candidates.fetch(this.ballRadius);
    // Far from dense samples, even a thin shell holds a great many.
    if (!fetched || this.candidates.count > 6 * this.candidates.usual) this.margin = max(0.5 * this.margin, 1e-6);
    else if (this.candidates.count < 4 * this.candidates.usual) this.margin = min(1.5 * this.margin, WIDEST_MARGIN);
    this.runEnd = fetched ? end : 0;
    return fetched;
  }

  /** Takes targets while their box's diagonal stays within `diameter`, centres the ball on it, and returns their end. */
  private centreOnRun(targets: Sites, order: Integers, position: i32, limit: i32, diameter: f64): i32 {
    let lowX = targets.x[order[position]];
    let lowY = targets.y[order[position]];
    let lowZ = targets.z[order[position]];
    let highX = lowX;
    let highY = lowY;
    let highZ = lowZ;
    const centre = this.candidates.centre;
    do {
      centre.x[0] = 0.5 * (lowX + highX);
      centre.y[0] = 0.5 * (lowY + highY);
      centre.z[0] = 0.5 * (lowZ + highZ);
      if (++position == limit) break;
      const index = order[position];
      lowX = lesser(lowX, targets.x[index]);
      lowY = lesser(lowY, targets.y[index]);
      lowZ = lesser(lowZ, targets.z[index]);
      highX = greater(highX, targets.x[index]);
      highY = greater(highY, targets.y[index]);
      highZ = greater(highZ, targets.z[index]);
    } while (this.tree.metric.squaredLength(highX - lowX, highY - lowY, highZ - lowZ) <= diameter * diameter);
    return position;
  }
}
