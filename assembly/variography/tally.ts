import { doubles, Doubles, integers, Integers } from "../block";
import { firstLane, pairOf, plusProduct, secondLane } from "../math/lanes";
import { Batch, BATCH_SIZE, countOf, plusMasked, sumsOf } from "./batch";
import { Bins } from "./bins";
import { Term } from "./terms";

/** A record starts with the number of pairs, their weight, and the sum of their distances. The sums of the terms follow. */
const HEADER: i32 = 3;
/** A batch that spans more bins than this is quicker to add pair by pair. */
const MOST_SWEEPS: i32 = 16;

/**
 * The weighted sums of each curve and bin. The pairs of two compact cells fall in few bins, so the batch is swept under a
 * mask for the sums up to each upper edge, in registers, and a bin takes the difference. That is several times as fast
 * as looking up each pair's bin and adding in memory. The record of the bin that is too far is never read.
 */
@final
export class Tally {
  readonly records: Doubles;
  private readonly stride: i32;
  private readonly binOfPair: Integers = integers(BATCH_SIZE);
  /** The pairs in the last sweep. */
  private swept: i32 = 0;

  /** With `timeBins`, each of those is a curve, and the last term is the time lag. */
  constructor(
    readonly bins: Bins,
    private readonly timeBins: Bins | null,
    curveCount: i32,
    termCount: i32,
  ) {
    this.stride = HEADER + termCount;
    this.records = doubles(curveCount * bins.count * (HEADER + termCount));
  }

  /** Adds a batch whose terms have been evaluated: all its pairs, or those that it `isSelected` down to. */
  add(curve: i32, batch: Batch, isSelected: bool, terms: Term[], weight: f64): void {
    const bins = this.bins;
    const start = curve * bins.count * this.stride;
    const distances = isSelected ? batch.selected : batch.distances;
    const firstBin = bins.binOf(batch.nearest);
    const lastBin = bins.binOf(batch.farthest);
    const end = min(lastBin + 1, bins.count - 1);
    const timeBins = this.timeBins;
    const isSingly = timeBins != null || end - firstBin > MOST_SWEEPS;
    if (isSingly) {
      this.binOfPair.fill(0, 0, BATCH_SIZE);
      if (timeBins) timeBins.appendTo(this.binOfPair, unchecked(terms[terms.length - 1]).values);
      bins.appendTo(this.binOfPair, distances);
    }
    for (let term = 0; term < terms.length; term++) {
      const values = unchecked(terms[term]).values;
      if (isSingly) {
        let k = 0;
        do this.record(start + this.binOfPair[k] * this.stride, term, 1, distances[k], values[k], weight);
        while (++k < BATCH_SIZE);
        continue;
      }
      const isSummed = term == 0 && !isSelected && unchecked(terms[0]).isSquare && batch.isWhole;
      let below = f64x2.splat(0);
      for (let bin = firstBin, countBelow = 0; bin < end; bin++) {
        let sums = bin == firstBin ? batch.nearSums : batch.allSums;
        this.swept = bin == firstBin ? batch.nearCount : BATCH_SIZE;
        if (!isSummed || (bin != firstBin && bin != lastBin))
          sums = this.sweep(bins.edges.splat(bin), distances, values);
        const own = f64x2.sub(sums, below);
        this.record(start + bin * this.stride, term, this.swept - countBelow, firstLane(own), secondLane(own), weight);
        below = sums;
        countBelow = this.swept;
      }
    }
  }

  /** The first term brings the count and the distances along. */
  @inline private record(at: i32, term: i32, count: i32, distance: f64, value: f64, weight: f64): void {
    const records = this.records;
    records[at + HEADER + term] += weight * value;
    if (term == 0) {
      records.setLanes(at, plusProduct(records.lanes(at), pairOf(1, weight), f64x2.splat(<f64>count)));
      records[at + 2] += weight * distance;
    }
  }

  /** The sums of the distances up to `edge` and of their values, added in the order of `Batch.measure`. */
  private sweep(edge: v128, distances: Doubles, values: Doubles): v128 {
    let counts = i64x2.splat(0);
    let distanceSums = counts;
    let valueSums = counts;
    let at = distances.at(0);
    let from = values.at(0);
    do {
      const low = v128.load(at);
      const high = v128.load(at, 16);
      const lowMask = f64x2.le(low, edge);
      const highMask = f64x2.le(high, edge);
      counts = i64x2.sub(counts, i64x2.add(lowMask, highMask));
      distanceSums = plusMasked(distanceSums, low, lowMask, high, highMask);
      valueSums = plusMasked(valueSums, v128.load(from), lowMask, v128.load(from, 16), highMask);
      from += 32;
    } while ((at += 32) < distances.at(BATCH_SIZE));
    this.swept = countOf(counts);
    return sumsOf(distanceSums, valueSums);
  }
}
