// Which families of models a likelihood tries, and from where it starts each.
import { extremes } from "../../arrays/statistics.js";
import { STRUCTURE_TRAITS } from "../../models/structure-types.js";
import type { SampleTable } from "../../samples/samples.js";
import { NUGGET, slotOf } from "../slots.js";
import type { FamilyMember, LikelihoodFit, LikelihoodFitter } from "./fitter.js";
import { ellipsoidAt, leastNugget, withEllipsoid } from "./freedoms.js";

type ModelFamily = Pick<FamilyMember, "types" | "shapeBounds">;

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
/** Samples whose box is this many times longer than wide may have axes in different units. */
const ELONGATED = 4;
/** The neighbours are found again while a fit still changes a ratio of ranges by a factor of e to this power. */
const WORTH_SEARCHING = 0.7;
const MOST_SEARCHES = 5;

const likeliest = (fits: LikelihoodFit[]): LikelihoodFit =>
  fits.reduce((best, fit) => (fit.objective > best.objective ? fit : best));

/**
 * A member of the family near the first structure of `seed`. A range beyond the samples is cut back, since what it
 * means there differs from type to type. Nested structures share the sill, and spread out below and above the range.
 */
function seeded({ types, shapeBounds }: ModelFamily, seed: FamilyMember, logFactor = 0): FamilyMember {
  const [major, minor, vertical, ...angles] = ellipsoidAt(seed.values, 0);
  const excess = Math.max(minor, 0);
  const total = seed.types.reduce((sum, _, i) => sum + seed.values[slotOf(i, "sill")], 0);
  const structures = types.flatMap((type, i) => {
    const shift = logFactor - excess + 1.5 * (i - (2 * (types.length - 1)) / 3);
    const shape = STRUCTURE_TRAITS[type].shape?.fit.start ?? 0;
    const held = shapeBounds && Math.min(Math.max(shape, shapeBounds[0]), shapeBounds[1]);
    return [
      Math.min(total, 2) / types.length,
      major + shift,
      minor + shift,
      vertical + shift,
      ...angles,
      held ?? shape,
    ];
  });
  return {
    types,
    shapeBounds,
    anisotropy: seed.anisotropy,
    values: [Math.max(seed.values[NUGGET], 1e-4), ...structures],
  };
}

/** A tenth of the variance as the nugget, and a range of a third of the extent. */
const FIRST_GUESS: FamilyMember = { types: ["exponential"], values: [0.1, 0.9, -1.1, -1.1, -1.1, 0, 0, 0, 0] };

export class FamilySearch {
  /** `families` are the caller's; without them the rough and the smooth ones are tried. */
  constructor(
    private readonly fitter: LikelihoodFitter,
    private readonly samples: SampleTable,
    private readonly isThorough: boolean,
    private readonly families?: ModelFamily[],
  ) {}

  /** The fits with a sphere for an ellipsoid, and those with an anisotropy if it is wanted or shows. */
  run(anisotropy: boolean | undefined): LikelihoodFit[] {
    this.fitter.vecchia.searchUnder(this.fitter.shapeOf(FIRST_GUESS));
    const first = this.fitter.fit(FIRST_GUESS);
    const isotropic = this.eachFamily(first);
    if (anisotropy === false || this.samples.dimensions === 1) return isotropic;
    // The wrong smoothness would take a smooth line of samples for a long range along it. A free shape would be slow.
    const single = isotropic.filter(
      ({ types, shapeBounds }) => types.length === 1 && shapeBounds?.[0] === shapeBounds?.[1],
    );
    const base = likeliest(single.length ? single : [first]);
    const deformed = this.withAnisotropy(base);
    if (anisotropy === undefined && deformed.objective < base.objective + ANISOTROPY_GAIN) return isotropic;
    return [...(anisotropy ? [] : isotropic), ...this.eachFamily(deformed)];
  }

  /** Fits, and finds the neighbours under the new ellipsoid, in turn. */
  settle(start: FamilyMember): LikelihoodFit {
    const { fitter } = this;
    fitter.vecchia.searchUnder(fitter.shapeOf(start));
    let fit = fitter.fit(start);
    for (let round = 1; start.anisotropy && round < MOST_SEARCHES; round++) {
      const before = fit;
      fitter.vecchia.searchUnder(fitter.shapeOf(fit));
      fit = fitter.fit({ ...fit, values: [fit.values[NUGGET] || leastNugget(fit.values), ...fit.values.slice(1)] });
      const changes = ellipsoidAt(fit.values, 0)
        .slice(0, 3)
        .map((range, axis) => range - ellipsoidAt(before.values, 0)[axis]);
      if (!(Math.max(...changes) - Math.min(...changes) > WORTH_SEARCHING)) break;
    }
    return fit;
  }

  private withAnisotropy(base: LikelihoodFit): LikelihoodFit {
    const { dimensions, space, axes } = this.samples;
    const start: FamilyMember = { ...seeded(base, base), anisotropy: dimensions === 2 ? "plane" : "level" };
    const sides = axes
      .map(extremes)
      .map(([min, max]) => this.fitter.core.logarithm((max - min) / this.samples.extent / 3));
    const spread = Math.max(...sides) - Math.min(...sides);
    const isElongated = !space.isSphere && Number.isFinite(spread) && spread > this.fitter.core.logarithm(ELONGATED);
    const [east, north, up = north] = sides;
    const boxed = { ...start, values: withEllipsoid(seeded(base, FIRST_GUESS).values, 0, [east, north, up, 90, 0, 0]) };
    // Layers seldom mislead a start from the box, so in 3D it is the only one.
    const starts = !isElongated ? [start] : dimensions === 3 ? [boxed] : [start, boxed];
    const fits = starts.map((member) => this.settle(member));
    const level = likeliest(fits);
    if (level !== fits.at(-1)) this.fitter.vecchia.searchUnder(this.fitter.shapeOf(level));
    if (dimensions < 3) return level;
    const tilted = this.fitter.fit({ ...seeded(level, level), anisotropy: "tilted" });
    return tilted.objective > level.objective + TILT_GAIN ? this.settle(seeded(tilted, tilted)) : level;
  }

  /** All families from `seed`, which is a fit itself. Smoother ones are tried while each is likelier than the last. */
  private eachFamily(seed: LikelihoodFit): LikelihoodFit[] {
    const fit = (family: ModelFamily, from: FamilyMember = seed): LikelihoodFit => {
      if (!this.isThorough && String([family.types, family.shapeBounds]) === String([seed.types, seed.shapeBounds]))
        return seed;
      // The likelihood of a type with a finite range has several peaks.
      const hasPeaks =
        this.isThorough &&
        family.types.some(
          (type) => STRUCTURE_TRAITS[type].fading(1) === 1 || STRUCTURE_TRAITS[type].fading(1) === Infinity,
        );
      return likeliest(
        (hasPeaks ? [0, -0.7, 0.7] : [0]).map((factor) =>
          this.fitter.fit(seeded(family, from, factor), !this.isThorough),
        ),
      );
    };
    const fits = (this.families ?? ROUGH).map((family) => fit(family));
    if (this.families) return fits;
    for (let [i, last] = [0, fits[0]]; i < SMOOTH.length; i++) {
      const smoother = fit(SMOOTH[i], last);
      fits.push(smoother);
      if (!(smoother.objective > last.objective + SMOOTHNESS_GAIN)) break;
      last = smoother;
    }
    return fits;
  }
}
