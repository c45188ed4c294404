// Local distributions and the corrections of kriged indicators.
import { Doubles } from "../block";
import { Ensemble } from "./ensemble";
import { Gaussian, LognormalGaussian } from "./gaussian";
import { InterpolatedCdf } from "./interpolated-cdf";
import { LocalDistribution } from "./local";
import { OrderCorrection } from "./order-relations";
import { Polyline } from "./polyline";
import { BlockSupport } from "./support";
import { TabulatedGaussian } from "./tabulated-gaussian";
import { Tails } from "./tails";
import { MapTile } from "./tile";

export function createMapTile(values: Doubles, mapCount: i32, capacity: i32): MapTile {
  return new MapTile(values, mapCount, capacity);
}

export function sortEachTarget(tile: MapTile, targets: i32): void {
  tile.sortEachTarget(targets);
}

export function createOrderCorrection(method: i32, proportions: Doubles, tally: Doubles): OrderCorrection {
  return new OrderCorrection(method, proportions, tally);
}

/** Corrects each target's maps in place. A target that lacks any of them loses all. */
export function correctTile(correction: OrderCorrection, tile: MapTile, targets: i32): void {
  const column = tile.blankColumn();
  for (let target = 0; target < targets; target++) {
    if (tile.read(target, column)) {
      correction.correct(column);
      for (let map = 0; map < tile.mapCount; map++) tile.set(map, target, column[map]);
    } else tile.blank(target);
  }
}

export function createInterpolatedCdf(
  thresholds: Doubles,
  tails: Doubles,
  globalValue: Doubles,
  globalCdf: Doubles,
): InterpolatedCdf {
  return new InterpolatedCdf(thresholds, new Tails(tails), new Polyline(globalValue, globalCdf));
}

/** The distribution of tiles of kriged indicators, which `correction` puts in order. */
export function correctedCdf(cdf: InterpolatedCdf, correction: OrderCorrection): LocalDistribution {
  cdf.correction = correction;
  return cdf;
}

export function createEnsemble(realizations: i32): LocalDistribution {
  return new Ensemble(realizations);
}

export function createGaussian(): LocalDistribution {
  return new Gaussian();
}

export function createLognormalGaussian(mu: f64, sigma: f64): LocalDistribution {
  return new LognormalGaussian(mu, sigma);
}

export function createTabulatedGaussian(score: Doubles, value: Doubles): LocalDistribution {
  return new TabulatedGaussian(score, value);
}

/** `withinBlock` is NaN when `factor` holds at every target. */
export function createBlockSupport(
  point: LocalDistribution,
  isLognormal: bool,
  factor: f64,
  withinBlock: f64,
): LocalDistribution {
  return new BlockSupport(point, isLognormal, factor, withinBlock);
}

/** How many targets of a `createBlockSupport` lost over 30% of their variance, or of those, took the model's factor. */
export function doubtfulSupports(support: LocalDistribution, onlyFallenBack: bool): i32 {
  const counts = changetype<BlockSupport>(support);
  return onlyFallenBack ? counts.fallenBack : counts.doubtful;
}
