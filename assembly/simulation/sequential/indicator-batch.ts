import { doubles, Doubles } from "../../block";
import { InterpolatedCdf } from "../../distributions/interpolated-cdf";
import { drawCategories, OrderCorrection } from "../../distributions/order-relations";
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
  /** The probabilities at one node: a row for each level, with room for whole groups of realizations. */
  private readonly kriged: Doubles;
  readonly pitch: i32;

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
    const pitch = (capacity + GROUP - 1) & -GROUP;
    this.pitch = pitch;
    this.kriged = doubles(pitch * levels.length);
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
      for (let member = 0; member < width; member += GROUP)
        for (let level = 0; level < steps.columnCount; level++) this.krige(steps, step, member, level);
      this.correct();
      const distribution = this.distribution;
      if (distribution) this.drawValues(distribution, this.valueOf(steps.firstRank + step, 0));
      else this.drawCategories(this.valueOf(steps.firstRank + step, 0));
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
    const out = this.kriged.at(this.pitch * level + member);
    storeFour(out, first, second);
    storeFour(out + 32, third, fourth);
  }

  private correct(): void {
    const kriged = this.kriged;
    const width = this.width;
    const compensation = this.compensation;
    const servo = this.servo;
    for (let member = 0; compensation && member < width; member++) compensation.apply(member, kriged);
    this.correction.correctTable(kriged, this.pitch, width);
    for (let member = 0; compensation && member < width; member++) compensation.adjust(member, kriged);
    for (let member = 0; servo && member < width; member++)
      servo.steer(member, kriged, this.pitch, this.distribution !== null);
  }

  /** Replaces the node's probabilities, which are at `own`. */
  private drawValues(distribution: InterpolatedCdf, own: usize): void {
    const servo = this.servo;
    const cdf = distribution.cdf;
    for (let member = 0; member < this.width; member++, own += 8) {
      for (let level = 0; level < this.correction.count; level++) cdf[level] = this.kriged[this.pitch * level + member];
      if (servo) servo.count(member, distribution.classAt(load<f64>(own)));
      store<f64>(own, distribution.quantile(load<f64>(own)));
    }
  }

  private drawCategories(own: usize): void {
    const servo = this.servo;
    const levels = this.levels;
    const width = this.width;
    for (let member = 0; member < width; member += 2, own += 16) {
      const drawn = drawCategories(this.kriged, this.pitch, this.correction.count, member, v128.load(own));
      const first = i32x4.extract_lane(drawn, 0);
      const second = i32x4.extract_lane(drawn, 2);
      store<f64>(own, levels[first]);
      if (servo) servo.count(member, first);
      if (member + 1 == width) return;
      store<f64>(own, levels[second], 8);
      if (servo) servo.count(member + 1, second);
    }
  }
}

function plusWhere(sum: v128, term: v128, mask: v128): v128 {
  return f64x2.add(sum, v128.and(term, mask));
}
