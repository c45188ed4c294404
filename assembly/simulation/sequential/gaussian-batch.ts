import { BackTransform } from "../../distributions/back-transform";
import { firstLane, plusProduct } from "../../math/lanes";
import { normalQuantiles } from "../../math/normal-quantile";
import { Batch } from "./batch";
import { Steps } from "./steps";

/** Each node's value is y = m + σ·G⁻¹(u), from its kriged mean m and standard deviation σ and its probability u. */
@final
export class GaussianBatch extends Batch {
  /** What is handed out is the back-transform of y, or without one `mean` + `scale`·y. */
  transform: BackTransform | null = null;
  mean: f64 = 0;
  scale: f64 = 1;

  replay(steps: Steps): void {
    const width = this.width;
    const values = this.valueOf(0, 0);
    this.drawFor(steps);
    normalQuantiles(this.valueOf(steps.firstRank, 0), steps.count * width);
    for (let step = 0; step < steps.count; step++) {
      this.prefetchFor(steps, step);
      let member = 0;
      for (; member + 8 <= width; member += 8) addEight(steps, step, values + 8 * member, width);
      for (; member < width; member += 2) addTwo(steps, step, values + 8 * member, width, member + 1 < width);
    }
  }

  finish(at: usize, count: i32): void {
    const transform = this.transform;
    if (transform) return transform.apply(at, count);
    const mean = this.mean;
    const scale = this.scale;
    for (const end = at + ((<usize>count) << 3); at < end; at += 8) store<f64>(at, mean + scale * load<f64>(at));
  }
}

/** Takes a step in eight realizations whose first node is at `base`. Each lane gets the same bits as in `addTwo`. */
function addEight(steps: Steps, step: i32, base: usize, width: i32): void {
  const stride = (<usize>width) << 3;
  const own = base + <usize>(steps.firstRank + step) * stride;
  const deviation = v128.load_splat<f64>(steps.deviationOf(step));
  const offset = v128.load_splat<f64>(steps.offsetOf(step, 0));
  let first = plusProduct(offset, deviation, v128.load(own));
  let second = plusProduct(offset, deviation, v128.load(own, 16));
  let third = plusProduct(offset, deviation, v128.load(own, 32));
  let fourth = plusProduct(offset, deviation, v128.load(own, 48));
  let link = steps.linksOf(step);
  for (let at = steps.weightsOf(step, 0), end = at + (load<usize>(link) << 3); at < end; at += 8, link += 4) {
    const weight = v128.load_splat<f64>(at);
    const other = base + load<usize>(link, 4) * stride;
    first = plusProduct(first, weight, v128.load(other));
    second = plusProduct(second, weight, v128.load(other, 16));
    third = plusProduct(third, weight, v128.load(other, 32));
    fourth = plusProduct(fourth, weight, v128.load(other, 48));
  }
  v128.store(own, first);
  v128.store(own, second, 16);
  v128.store(own, third, 32);
  v128.store(own, fourth, 48);
}

/** The same in two realizations, or in the last one. */
function addTwo(steps: Steps, step: i32, base: usize, width: i32, hasSecond: bool): void {
  const stride = (<usize>width) << 3;
  const own = base + <usize>(steps.firstRank + step) * stride;
  const deviation = v128.load_splat<f64>(steps.deviationOf(step));
  let sum = plusProduct(v128.load_splat<f64>(steps.offsetOf(step, 0)), deviation, v128.load(own));
  let link = steps.linksOf(step);
  for (let at = steps.weightsOf(step, 0), end = at + (load<usize>(link) << 3); at < end; at += 8, link += 4)
    sum = plusProduct(sum, v128.load_splat<f64>(at), v128.load(base + load<usize>(link, 4) * stride));
  if (hasSecond) v128.store(own, sum);
  else store<f64>(own, firstLane(sum));
}
