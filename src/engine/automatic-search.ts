// `search: "auto"`: the quickest neighbourhood that does nearly as well as all samples would.
import { meanOf } from "../arrays/statistics.js";
import { withCore } from "../core/index.js";
import { embeddedTargets } from "../grids/targets.js";
import type { Covariance } from "../models/covariance.js";
import { CONSTANT_MEAN } from "../samples/drift.js";
import type { Drift } from "../samples/drift.js";
import type { SampleTable } from "../samples/samples.js";
import { isIsotropic } from "../space/anisotropy.js";
import type { Axes } from "../space/points.js";
import { Engine } from "./engine.js";
import { nearestDistances, pointsAmong } from "./neighbours.js";
import { scatter } from "./results.js";
import { checkSearch, DEFAULT_NEIGHBOURS, MOST_FOR_ALL, PER_TIER, shapeOfModel, THINNING } from "./search.js";
import type { Search } from "./search.js";
import { singleJob } from "./single-job.js";
import { distancePerTimeOf } from "./time-search.js";

/** A station's offset shows only against its neighbours at several times, so space and time need more than space. */
const NEIGHBOURS_IN_TIME = 100;
const TRIAL_POINTS = 200;
/** The sparsest tier has no more samples than this, so that its neighbours span them all. */
const SPARSEST_TIER = 100;
/** The nearest samples must do this well at every point, and sectors alone on average, beside the next wider search. */
const [NEAREST_EXCESS, SECTORS_EXCESS] = [1.05, 1.15];

/** A gap is wide if a tenth of the ground among the samples is further from them than this share of their extent. */
const WIDE_GAP = 0.08;
/** Across a wide gap every change of neighbours shows, so there all samples are taken as long as that is bearable. */
const MOST_FOR_ALL_WITH_GAP = 2000;
/** A system's cost grows with the cube of its rows, so beyond so many variables each gets half the sectors' neighbours. */
const MOST_WITH_FULL_SECTORS = 2;

function hasWideGap(samples: SampleTable, points: Axes): boolean {
  const distances = nearestDistances(samples, shapeOfModel(), points, new Int32Array(points[0].length).fill(-1));
  return distances.filter((distance) => distance > WIDE_GAP * samples.extent).length > distances.length / 10;
}

/** As many in each sector as make `count` in all. */
export function inSectors({ dimensions }: SampleTable, count: number): Search {
  return { maxPerSector: Math.ceil(count / (dimensions === 3 ? 8 : 4)) };
}

/**
 * Sectors, and tiers up to the samples' whole extent. With a drift the last is taken whole, so that every target can fit a
 * polynomial. A covariate may rest on samples that no tier has, and a class's mean on one or two that it happens to have.
 */
export function withTiers(samples: SampleTable, { terms, covariates, classes }: Drift): Search {
  const sparsest = terms.length > 1 ? PER_TIER : SPARSEST_TIER;
  let tiers = 1;
  for (let left = samples.count / THINNING; left > sparsest; left /= THINNING) tiers++;
  const ofClasses = [...(classes?.values() ?? [])].reduce((sum, codes) => sum + codes.length - 1, 0);
  const sectors = inSectors(samples, DEFAULT_NEIGHBOURS + 4 * Math.max(terms.length - ofClasses - 4, 0));
  return { ...sectors, tiers, ...(covariates.length > 0 && { widenForDrift: classes?.size ? "always" : true }) };
}

/** What a search is chosen for, and what the method can afford. */
export interface SearchNeeds {
  samples: SampleTable;
  /** Of the samples' own variable. `followModel` follows it. */
  covariance?: Covariance;
  /** A constant mean unless given. */
  drift?: Drift;
  /** Up to so many samples all serve every target. */
  mostForAll?: number;
  /** Whether the method can afford all samples across a wide gap, as it can with a single system of one variable. */
  mayTakeAll?: boolean;
  /** How many variables share a system, each with neighbours of its own; 1 unless given. */
  variableCount?: number;
}

/**
 * The nearest samples, or those in sectors, or those and tiers, under the model's ellipsoid. The model itself decides:
 * the variance that a search leaves above a wider one's is the mean square of the difference between their estimates,
 * and so of the seams where its neighbours change.
 */
function quickestSearch({ samples, covariance, drift = CONSTANT_MEAN, mayTakeAll }: SearchNeeds): Search | "all" {
  const model = covariance?.model;
  const follow = model?.structures.some(({ ellipsoid }) => !isIsotropic(ellipsoid)) && { followModel: true };
  const [nearest, sectors, tiered] = [
    { maxPoints: DEFAULT_NEIGHBOURS },
    inSectors(samples, 2 * DEFAULT_NEIGHBOURS),
    withTiers(samples, drift),
  ].map((search) => ({ ...search, ...follow }));
  if (samples.time) {
    const { tiers, widenForDrift } = drift.terms.length > 1 ? tiered : ({} as Search);
    const distancePerTime = distancePerTimeOf(samples.time, model);
    return {
      maxPoints: NEIGHBOURS_IN_TIME,
      distancePerTime,
      ...follow,
      ...(tiers && { tiers }),
      ...(widenForDrift && { widenForDrift }),
    };
  }
  if (samples.count <= MOST_FOR_ALL) return nearest;
  const points = pointsAmong(samples, TRIAL_POINTS);
  if (hasWideGap(samples, points))
    return mayTakeAll && samples.count <= MOST_FOR_ALL_WITH_GAP
      ? "all"
      : { ...tiered, ...inSectors(samples, 4 * DEFAULT_NEIGHBOURS) };
  if (drift.terms.length > 1 || !covariance) return tiered;
  if (covariance.atOrigin[0] === 0) return nearest;
  const targets = embeddedTargets(points);
  const variancesUnder = (search: Search): Float64Array => {
    const job = singleJob(
      samples,
      covariance,
      checkSearch(search, { ...samples, path: "search", model }),
      CONSTANT_MEAN,
    );
    const variances = new Float64Array(TRIAL_POINTS);
    withCore((core) =>
      new Engine(core, job, TRIAL_POINTS).run({
        targets,
        onTile: (indices, [tile]) => scatter(tile.error(), indices, variances),
      }),
    );
    return variances;
  };
  const [ofNearest, ofSectors, ofTiered] = [nearest, sectors, tiered].map(variancesUnder);
  if (meanOf(ofSectors) > SECTORS_EXCESS * meanOf(ofTiered)) return tiered;
  return ofNearest.some((variance, i) => variance > NEAREST_EXCESS * ofSectors[i]) ? sectors : nearest;
}

/** All samples if they are few, and otherwise the quickest search that does nearly as well. */
export function automaticSearch(needs: SearchNeeds): Search | "all" {
  const { samples, mostForAll = MOST_FOR_ALL, variableCount = 1 } = needs;
  const search = samples.count <= mostForAll ? "all" : quickestSearch(needs);
  if (search === "all" || !search.maxPerSector || variableCount <= MOST_WITH_FULL_SECTORS) return search;
  return { ...search, maxPerSector: Math.ceil(search.maxPerSector / 2) };
}
