// The Gaussian likelihood, as src/fitting/likelihood/ drives it. The classes document the parameters.
import { doubles, Doubles, integers, Integers, sequence } from "../block";
import { CovarianceSource } from "../covariance/source";
import { Metric } from "../geometry/metric";
import { Sites } from "../geometry/sites";
import { normalCdf } from "../math/normal-cdf";
import { EarlierSearch, prefixFor } from "../search/earlier";
import { SearchRules } from "../search/rules";
import { Vecchia } from "./vecchia";

/** For each of the ascending `samples`, lists in `systems` its `size − 1` nearest predecessors and then itself. */
export function findPredecessors(sites: Sites, metric: Doubles, samples: Integers, size: i32, systems: Integers): void {
  const rules = new SearchRules(size - 1, 0, size, Infinity, false, integers(0));
  for (let i = 0; i < samples.length;) {
    const ranks = sequence(prefixFor(samples[i], sites.capacity));
    const search = new EarlierSearch(sites, ranks, new Metric(metric), rules, Infinity);
    for (; i < samples.length && search.serves(samples[i]); i++) {
      search.find(samples[i], systems, i * size);
      systems[(i + 1) * size - 1] = samples[i];
    }
  }
}

export function createVecchia(
  sites: Sites,
  columns: Doubles,
  width: i32,
  errorVariances: Doubles,
  size: i32,
  withDerivatives: bool,
): Vecchia {
  return new Vecchia(sites, columns, width, errorVariances, size, withDerivatives);
}

export function addVecchiaSource(vecchia: Vecchia, source: CovarianceSource, weight: f64): void {
  vecchia.addSource(source, weight);
}

export function sumVecchia(vecchia: Vecchia, systems: Integers): Doubles {
  return vecchia.sum(systems);
}

/** The continuous ranked probability score of Gaussian predictions: σ·(z·(2Φ(z) − 1) + 2φ(z) − 1/√π), where z = error / σ. */
export function gaussianScores(errors: Doubles, variances: Doubles): Doubles {
  const scores = doubles(errors.length);
  for (let i = 0; i < scores.length; i++) {
    const deviation = Math.sqrt(variances[i]);
    const z = errors[i] / deviation;
    const spread = Math.sqrt(2 / Math.PI) * Math.exp(-0.5 * z * z) - 1 / Math.sqrt(Math.PI);
    scores[i] = deviation > 0 ? errors[i] * (2 * normalCdf(z) - 1) + deviation * spread : abs(errors[i]);
  }
  return scores;
}
