// Which families of models a likelihood tries, and in what order.
import { STRUCTURE_TRAITS } from "../../models/structure-types.js";
import type { StructureType } from "../../models/structure-types.js";
import { ellipsoidAt, spreadOf } from "./ellipsoids.js";
import type { FamilyMember, LikelihoodFit, LikelihoodFitter, ModelFamily } from "./fitter.js";
import { FIRST_GUESS, guessWith, layoutEllipsoids, seeded, startsFromGiven } from "./starts.js";

/** From 2 on, the stable type would be the Gaussian, which has its own turn. */
const ROUGH: ModelFamily[] = [
  { types: ["exponential"] },
  { types: ["stable"], shapeBounds: [0.2, 1.95] },
  { types: ["spherical"] },
];
/** Each smoother than the last. These Matérn functions have closed forms, which are ten times as quick as the others. */
const SMOOTH: ModelFamily[] = [
  { types: ["matern"], shapeBounds: [1.5, 1.5] },
  { types: ["matern"], shapeBounds: [2.5, 2.5] },
  { types: ["gaussian"] },
];

/** Gains in the log-likelihood, over any penalty, that make an anisotropy worth trying and tilted axes worth having. */
const [ANISOTROPY_GAIN, TILT_GAIN] = [1, 6];
/** The gain that makes a still smoother type worth trying. */
const SMOOTHNESS_GAIN = 3;
/** The neighbours are found again while a fit still changes a ratio of ranges by a factor of e to this power. */
const WORTH_SEARCHING = 0.7;
const MOST_SEARCHES = 5;
/** A likelihood with several peaks is climbed from the seed's range, and from half and twice that. These are logarithms. */
const RANGE_FACTORS = [0, -0.7, 0.7];

const likeliest = (fits: LikelihoodFit[]): LikelihoodFit =>
  fits.reduce((best, fit) => (fit.objective > best.objective ? fit : best));

/** So has the likelihood of a type whose covariance ends at its range, or swings on for ever. */
const hasSeveralPeaks = (type: StructureType): boolean => [1, Infinity].includes(STRUCTURE_TRAITS[type].fading(1));

const isSameFamily = (first: ModelFamily, second: ModelFamily): boolean =>
  String([first.types, first.shapeBounds]) === String([second.types, second.shapeBounds]);

export class FamilySearch {
  /** `families` are the caller's; without them the rough and the smooth ones are tried. */
  constructor(
    private readonly fitter: LikelihoodFitter,
    private readonly families?: ModelFamily[],
  ) {}

  /** The fits with a sphere for an ellipsoid, and those with an anisotropy if it is wanted or shows. */
  run(anisotropy: boolean | undefined): LikelihoodFit[] {
    const first = this.settle(FIRST_GUESS);
    const isotropic = this.eachFamily(first);
    if (anisotropy === false) return isotropic;
    // The wrong smoothness would take a smooth line of samples for a long range along it. A free shape would be slow.
    const single = isotropic.filter(
      ({ types, shapeBounds }) => types.length === 1 && shapeBounds?.[0] === shapeBounds?.[1],
    );
    const base = likeliest(single.length ? single : [first]);
    const deformed = this.withAnisotropy(base);
    if (anisotropy === undefined && deformed.objective < base.objective + ANISOTROPY_GAIN) return isotropic;
    return [...(anisotropy ? [] : isotropic), ...this.eachFamily(deformed)];
  }

  /** The fit in the family of the option `start`. */
  fromStart(types: StructureType[], isAnisotropic = false): LikelihoodFit {
    const { fitter } = this;
    const kind = fitter.samples.dimensions === 2 ? "plane" : "tilted";
    const family = { types, anisotropy: isAnisotropic ? kind : undefined } as const;
    const starts = startsFromGiven(fitter.parametersOf(family));
    return likeliest(starts.map((values) => this.settle({ ...family, values })));
  }

  /** Fits, and finds the neighbours under the new ellipsoid, in turn. */
  private settle(start: FamilyMember): LikelihoodFit {
    const { fitter } = this;
    fitter.searchUnder(start);
    let fit = fitter.fit(start);
    for (let round = 1; start.anisotropy && round < MOST_SEARCHES; round++) {
      const before = ellipsoidAt(fit.values, 0);
      fitter.searchUnder(fit);
      fit = fitter.fit(fit);
      if (!(spreadOf(ellipsoidAt(fit.values, 0).map((item, i) => item - before[i])) > WORTH_SEARCHING)) break;
    }
    return fit;
  }

  /** It leaves the neighbours as they are under the fit. */
  private withAnisotropy(base: LikelihoodFit): LikelihoodFit {
    const { fitter } = this;
    const isSolid = fitter.samples.dimensions === 3;
    const level = isSolid ? "level" : "plane";
    const { box, oblique } = layoutEllipsoids(fitter.core, fitter.samples);
    const starts: FamilyMember[] = [];
    // Layers seldom mislead a start from the box, so in 3D it needs no other beside it.
    if (!(box && isSolid)) starts.push({ ...seeded(base, base), anisotropy: level });
    if (box) starts.push(guessWith(base, box, level));
    if (oblique && !isSolid) starts.push(guessWith(base, oblique, level));
    const upright = this.likeliestOf(starts.map((start) => this.settle(start)));
    return isSolid ? this.withTilt(upright, oblique) : upright;
  }

  /** Tilted axes, if they are clearly likelier: near the level ones, or along a seam. */
  private withTilt(level: LikelihoodFit, seam?: number[]): LikelihoodFit {
    const isWorthIt = ({ objective }: LikelihoodFit): boolean => objective > level.objective + TILT_GAIN;
    const tilted = this.fitter.fit({ ...seeded(level, level), anisotropy: "tilted" });
    const best = isWorthIt(tilted) ? this.settle(seeded(tilted, tilted)) : level;
    if (!seam) return best;
    const alongSeam = this.settle(guessWith(level, seam, "tilted"));
    if (isWorthIt(alongSeam)) return this.likeliestOf([best, alongSeam]);
    this.fitter.searchUnder(best);
    return best;
  }

  /** Of fits that were settled in this order. The neighbours are left as they are under it. */
  private likeliestOf(fits: LikelihoodFit[]): LikelihoodFit {
    const best = likeliest(fits);
    if (best !== fits.at(-1)) this.fitter.searchUnder(best);
    return best;
  }

  /** All families from `seed`, which is a fit itself. Smoother ones are tried while each is likelier than the last. */
  private eachFamily(seed: LikelihoodFit): LikelihoodFit[] {
    const fits = (this.families ?? ROUGH).map((family) => this.fitFamily(family, seed, seed));
    if (this.families) return fits;
    let [last] = fits;
    for (const family of SMOOTH) {
      const smoother = this.fitFamily(family, seed, last);
      fits.push(smoother);
      if (!(smoother.objective > last.objective + SMOOTHNESS_GAIN)) break;
      last = smoother;
    }
    return fits;
  }

  /** A quick fit keeps the proportions of the ellipsoid that it starts `from`, and does not repeat `known`. */
  private fitFamily(family: ModelFamily, known: LikelihoodFit, from: FamilyMember): LikelihoodFit {
    const { fitter } = this;
    if (!fitter.effort.isThorough) return isSameFamily(family, known) ? known : fitter.fit(seeded(family, from), true);
    const factors = family.types.some(hasSeveralPeaks) ? RANGE_FACTORS : [0];
    return likeliest(factors.map((factor) => fitter.fit(seeded(family, from, factor))));
  }
}
