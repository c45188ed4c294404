import { doubles, Doubles, integers, Integers } from "../block";
import { TimeItem } from "../geometry/metric";
import { Sites } from "../geometry/sites";
import { Descent } from "./descent";
import { squaredDistances } from "./distances";
import { NearestHeap } from "./nearest-heap";
import { SearchRules } from "./rules";
import { Tree } from "./tree";

/** The shares of a neighbourhood that are kept for the target's own time, and for the nearest station's other times. */
const NOW_SHARE: f64 = 0.25;
const THEN_SHARE: f64 = 0.5;
/** The samples that are taken at each of those other times. */
const PER_TIME: i32 = 4;

/**
 * Makes a neighbourhood reach both ways. Under any one ranking of space and time, a target's nearest samples may all be
 * of its own date, or all of one station. So places are kept for the samples around it at its own time, and for those
 * around it at the times when the nearest station was read. These show how that station differs from its neighbours.
 */
@final
export class TimeReach {
  private readonly now: Descent;
  private readonly here: Descent;
  private readonly then: Descent;
  private readonly readings: Integers;
  private readonly kept: Integers;
  /** The target's place at another time. */
  private readonly moment: Sites;
  private readonly distance: Doubles = doubles(2);
  private readonly others: NearestHeap = new NearestHeap();

  /** Nothing if the metric does not ask for it, or if the places kept would break a quota. */
  static of(tree: Tree, rules: SearchRules): TimeReach | null {
    const isAsked = tree.metric.hasTime && tree.metric.ofTime(TimeItem.PerTimeNow) > 0;
    const fits = THEN_SHARE * <f64>rules.maxPoints >= <f64>PER_TIME && rules.maxPoints < tree.count;
    return isAsked && fits && !rules.hasSectors ? new TimeReach(tree, rules) : null;
  }

  constructor(
    private readonly tree: Tree,
    private readonly whole: SearchRules,
  ) {
    const metric = tree.metric;
    const byTime = tree.thinned(1, metric.withPerTime(metric.ofTime(TimeItem.PerTimeNow)));
    const byPlace = tree.thinned(1, metric.withPerTime(metric.ofTime(TimeItem.PerTimeHere)));
    const count = <f64>whole.maxPoints;
    this.now = nearest(byTime, <i32>(NOW_SHARE * count), whole);
    this.here = nearest(byPlace, <i32>(THEN_SHARE * count) / PER_TIME, whole);
    this.then = nearest(byTime, PER_TIME, whole);
    this.readings = integers(whole.maxPoints);
    this.kept = integers(whole.maxPoints);
    this.moment = tree.sites.alike(1);
  }

  /** Puts those in place of the furthest neighbours in `out`, from `start` to `end`. Returns the position after all. */
  apply(targets: Sites, index: i32, fold: i32, out: Integers, start: i32, end: i32): i32 {
    // A search that is not full has all that is within its radii.
    if (end - start < this.whole.maxPoints) return end;
    const all = this.tree.all;
    const kept = this.kept;
    const readings = this.readings;
    let count = this.find(this.now, targets, index, fold, kept, 0);
    this.moment.copyFrom(0, targets, index);
    for (let i = this.find(this.here, targets, index, fold, readings, 0); i-- > 0;) {
      this.moment.t[0] = all.t[readings[i]];
      for (let next = count, last = this.find(this.then, this.moment, 0, fold, kept, count); next < last; next++)
        if (!this.isKept(kept[next], count) && this.distanceTo(kept[next], targets, index) < Infinity)
          kept[count++] = kept[next];
    }
    this.others.reset(end - start - count, Infinity);
    for (let i = start; i < end; i++)
      if (!this.isKept(out[i], count)) this.others.offer(this.distanceTo(out[i], targets, index), out[i]);
    for (let i = 0; i < count; i++) out[start + i] = kept[i];
    return this.others.appendTo(out, start + count);
  }

  private find(descent: Descent, targets: Sites, index: i32, fold: i32, out: Integers, at: i32): i32 {
    descent.rules.buffer = this.whole.buffer;
    return descent.find(targets, index, fold, out, at);
  }

  private isKept(sample: i32, count: i32): bool {
    while (count-- > 0) if (this.kept[count] == sample) return true;
    return false;
  }

  private distanceTo(sample: i32, targets: Sites, index: i32): f64 {
    squaredDistances(this.tree.metric, targets, index, this.tree.all, sample, sample + 1, this.distance);
    return this.distance[0];
  }
}

function nearest(tree: Tree, count: i32, like: SearchRules): Descent {
  return new Descent(tree, new SearchRules(count, 0, count, Infinity, false, like.folds));
}
