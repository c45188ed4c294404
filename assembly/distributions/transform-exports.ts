// Declustering and the transforms between values and normal scores.
import { Doubles } from "../block";
import { Sites } from "../geometry/sites";
import { normalCdf } from "../math/normal-cdf";
import { normalQuantiles } from "../math/normal-quantile";
import { BackTransform } from "./back-transform";
import { CellDeclustering } from "./decluster";
import { Polyline } from "./polyline";
import { Tails } from "./tails";

export function createCellDeclustering(sites: Sites, bounds: Doubles): CellDeclustering {
  return new CellDeclustering(sites, bounds);
}

export function declusterByCell(declustering: CellDeclustering, size: Doubles, offsets: i32, weight: Doubles): void {
  declustering.weigh(size, offsets, weight);
}

/** Works in place on a resident array. */
export function normalQuantilesOf(probabilities: Doubles): Doubles {
  normalQuantiles(probabilities.at(0), probabilities.length);
  return probabilities;
}

/** Works in place on a resident array. */
export function normalCdfsOf(scores: Doubles): Doubles {
  for (let i = 0; i < scores.length; i++) scores[i] = normalCdf(scores[i]);
  return scores;
}

/** The polyline through (x, y) at each of `places`. Works in place on a resident array. */
export function interpolateTable(x: Doubles, y: Doubles, places: Doubles): Doubles {
  const table = new Polyline(x, y);
  for (let i = 0; i < places.length; i++) places[i] = table.valueAt(places[i]);
  return places;
}

/** Replaces the first `count` scores y by exp(mu + sigma·y). */
export function applyLognormal(mu: f64, sigma: f64, scores: Doubles, count: i32): void {
  for (let i = 0; i < count; i++) if (!isNaN(scores[i])) scores[i] = Math.exp(mu + sigma * scores[i]);
}

export function createBackTransform(score: Doubles, value: Doubles, tails: Doubles): BackTransform {
  return new BackTransform(score, value, new Tails(tails));
}

/** Replaces `count` scores from `start` on by their values. */
export function applyBackTransform(transform: BackTransform, scores: Doubles, start: i32, count: i32): void {
  transform.apply(scores.at(start), count);
}
