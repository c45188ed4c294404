import { doubles, Doubles } from "../../block";
import { InterpolatedCdf } from "../../distributions/interpolated-cdf";
import { drawCategory, OrderCorrection } from "../../distributions/order-relations";
import { storeFour } from "../../math/lanes";
import { Draws } from "../draws";
import { Batch } from "./batch";
import { Compensation } from "./compensation";
import { Path } from "./path";
import { Servo } from "./servo";
import { Steps } from "./steps";

/** Realizations kriged at a time. */
const GROUP: i32 = 8;

/**
 * Each node's value is drawn from its kriged and corrected indicators, with one probability for both the class and the
 * place inside it. Earlier nodes are coded as they are read: by ≤ against thresholds, and by = against categories.
 */
@final
export class IndicatorBatch extends Batch {
  /** What turns indicators at thresholds into a value. Categories have none. */
  distribution: InterpolatedCdf | null = null;
  compensation: Compensation | null = null;
  servo: Servo | null = null;
  /** By level and then by realization of the group. */
  private readonly kriged: Doubles;
  private readonly probabilities: Doubles;

  /** `levels` are the thresholds or the categories. */
  constructor(
    path: Path,
    draws: Draws,
    presetValues: Doubles,
    capacity: i32,
    private readonly levels: Doubles,
    private readonly correction: OrderCorrection,
  ) {
    super(path, draws, presetValues, capacity);
    this.kriged = doubles(GROUP * levels.length);
    this.probabilities = doubles(levels.length);
  }

  start(first: i32, width: i32): void {
    super.start(first, width);
    const servo = this.servo;
    if (servo) servo.reset();
    const compensation = this.compensation;
    if (compensation) compensation.reset();
  }

  replay(steps: Steps): void {
    const width = this.width;
    this.drawFor(steps);
    for (let step = 0; step < steps.count; step++) {
      this.prefetchFor(steps, step);
      for (let member = 0; member < width; member += GROUP) {
        for (let level = 0; level < steps.columnCount; level++) this.krige(steps, step, member, level);
        for (let i = 0, count = min(GROUP, width - member); i < count; i++) {
          const own = this.valueOf(steps.firstRank + step, member + i);
          store<f64>(own, this.draw(member + i, load<f64>(own)));
        }
      }
    }
  }

  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- drawn values are final, and an override must list its parameters
  finish(at: usize, count: i32): void {}

  private krige(steps: Steps, step: i32, member: i32, level: i32): void {
    const value = this.levels.splat(level);
    const isThreshold = this.distribution !== null;
    const base = this.valueOf(0, member);
    const stride = (<usize>this.width) << 3;
    let first = v128.load_splat<f64>(steps.offsetOf(step, level));
    let second = first;
    let third = first;
    let fourth = first;
    let link = steps.linksOf(step);
    let at = steps.weightsOf(step, steps.sourceCount > 1 ? level : 0);
    for (const end = at + (load<usize>(link) << 3); at < end; at += 8, link += 4) {
      const weight = v128.load_splat<f64>(at);
      const other = base + load<usize>(link, 4) * stride;
      if (isThreshold) {
        first = plusWhere(first, weight, f64x2.le(v128.load(other), value));
        second = plusWhere(second, weight, f64x2.le(v128.load(other, 16), value));
        third = plusWhere(third, weight, f64x2.le(v128.load(other, 32), value));
        fourth = plusWhere(fourth, weight, f64x2.le(v128.load(other, 48), value));
      } else {
        first = plusWhere(first, weight, f64x2.eq(v128.load(other), value));
        second = plusWhere(second, weight, f64x2.eq(v128.load(other, 16), value));
        third = plusWhere(third, weight, f64x2.eq(v128.load(other, 32), value));
        fourth = plusWhere(fourth, weight, f64x2.eq(v128.load(other, 48), value));
      }
    }
    const out = this.kriged.at(GROUP * level);
    storeFour(out, first, second);
    storeFour(out + 32, third, fourth);
  }

  private draw(member: i32, probability: f64): f64 {
    const distribution = this.distribution;
    const local = distribution ? distribution.cdf : this.probabilities;
    const count = this.correction.count;
    for (let level = 0; level < count; level++) local[level] = this.kriged[GROUP * level + (member & (GROUP - 1))];
    const compensation = this.compensation;
    if (compensation) compensation.apply(member, local);
    this.correction.correct(local);
    if (compensation) compensation.adjust(member, local);
    const servo = this.servo;
    if (servo) {
      servo.steer(member, local, distribution !== null);
      servo.count(member, distribution ? distribution.classAt(probability) : drawCategory(local, count, probability));
    }
    return distribution ? distribution.quantile(probability) : this.levels[drawCategory(local, count, probability)];
  }
}

function plusWhere(sum: v128, term: v128, mask: v128): v128 {
  return f64x2.add(sum, v128.and(term, mask));
}
