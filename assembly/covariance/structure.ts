import { Doubles } from "../block";
import { Metric } from "../geometry/metric";
import { plusProduct } from "../math/lanes";
import { Lags } from "./lags";
import { RadialSpectrum } from "./spectrum";

/** By how many lags the square roots run ahead of the formula. They end in the spare bytes of a block. */
const LEAD: i32 = 8;

/**
 * One nested structure. A subclass gives `correlation(r)`, which is 1 − g(r) (or −g(r) when there is no sill) for two
 * distances in units of the scale, and implements `addTo` by `addStructure`, which inlines that formula.
 */
export abstract class Structure {
  bounded: bool = true;
  /** Whether it is uncorrelated from place to place, so that the mean over a block has none of it. */
  isSpatialNoise: bool = false;
  /** A correlation in time alone, by which its own is multiplied. */
  timeFactor: Structure | null = null;

  /** `sills` has one item per pair of variables. */
  constructor(
    readonly sills: Doubles,
    readonly metric: Metric,
  ) {}

  /** Adds `sill` times the correlation at each lag to the doubles at `out`. */
  abstract addTo(lags: Lags, sill: f64, out: usize): void;

  /** The spectrum from which turning bands draw their waves. */
  abstract spectrum(): RadialSpectrum;
}

/** A structure with no sill. It has no covariance and so no spectrum, and every simulation refuses it beforehand. */
export abstract class UnboundedStructure extends Structure {
  constructor(sills: Doubles, metric: Metric) {
    super(sills, metric);
    this.bounded = false;
  }

  spectrum(): RadialSpectrum {
    throw new Error("No spectrum");
  }
}

/**
 * The loop over lags, compiled once for each kind of structure. Each round starts the square roots of two lags and
 * applies the formula to two whose roots are ready. The divider and the other units then work at the same time; in one
 * chain they would mostly wait for each other, and in two loops they would take turns.
 */
export function addStructure<Kind>(structure: Kind, metric: Metric, lags: Lags, sill: f64, out: usize): void {
  const distances = lags.squaredUnder(metric);
  const sills = f64x2.splat(sill);
  for (let i = 0; i < LEAD; i += 2) distances.setLanes(i, f64x2.sqrt(distances.lanes(i)));
  for (let at = distances.at(0), end = distances.at(lags.count); at < end; at += 16, out += 16) {
    v128.store(at, f64x2.sqrt(v128.load(at, 8 * LEAD)), 8 * LEAD);
    const correlation = structure.correlation(v128.load(at));
    v128.store(out, plusProduct(v128.load(out), sills, correlation));
  }
}
