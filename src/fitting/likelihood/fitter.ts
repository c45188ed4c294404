// Fits of single families of models to one set of samples, by likelihood.
import type { Core } from "../../core/index.js";
import { shapeOfModel } from "../../engine/search.js";
import { loadModel } from "../../models/covariance-source.js";
import type { CheckedStructure, Model } from "../../models/model.js";
import { STRUCTURE_TRAITS } from "../../models/structure-types.js";
import type { StructureType } from "../../models/structure-types.js";
import type { SampleTable } from "../../samples/samples.js";
import { ellipsoidOf } from "../../space/anisotropy.js";
import type { Ellipsoid } from "../../space/anisotropy.js";
import { INCLINED, LEVEL, VERTICAL } from "../automatic/bins.js";
import { modelAt } from "../describe.js";
import { parameterize } from "../parameterization.js";
import type { FitContext, Parameterization } from "../parameterization.js";
import type { FitRequest } from "../request.js";
import { NUGGET, placeOf, slotOf } from "../slots.js";
import type { Parameter } from "../slots.js";
import { ellipsoidAt } from "./ellipsoids.js";
import { heldNear, leastNugget, OF_NUGGET, ofAnisotropy, ofParameter, ofSill } from "./freedoms.js";
import type { AnisotropyKind, Freedom } from "./freedoms.js";
import { maximize } from "./scoring.js";
import type { LikelihoodSurface, ScoringEffort } from "./scoring.js";
import { Vecchia } from "./vecchia.js";
import type { LikelihoodRequest } from "./vecchia.js";

export interface ModelFamily {
  types: StructureType[];
  /** What its ellipsoids may do, beyond changing their size. */
  anisotropy?: AnisotropyKind;
  /** The bounds of every shape parameter in place of its type's. Equal ones hold it. */
  shapeBounds?: [number, number];
}

export interface FamilyMember extends ModelFamily {
  values: number[];
}

export interface FitEffort extends ScoringEffort {
  /** Whether the true maximum is wanted. Otherwise odd shapes and strong anisotropies pay a penalty. */
  isThorough: boolean;
}

export interface LikelihoodFit extends FamilyMember {
  /** The log-likelihood less any penalty; −∞ if the covariances were not positive definite. */
  objective: number;
  converged: boolean;
}

/** Directions that determine all that each kind of anisotropy has. */
const DIRECTIONS = { plane: LEVEL, level: [...LEVEL, ...VERTICAL], tilted: [...LEVEL, ...VERTICAL, ...INCLINED] };
/** The standard deviation of the prior that draws a bounded shape parameter towards its usual value. */
const SHAPE_SPREAD = 0.4;
/** The shortest range is a share of this share of the samples' extent. */
const SHORTEST = 1e-6;

/** The shape parameters at which a variogram starts as a straight line. */
const LINEAR_SHAPES = { smoothness: 0.5, exponent: 1 };

/** What is left of a nugget that the likelihood has no use for. Smooth structures need one where samples nearly coincide. */
function idleNugget({ types, values }: FamilyMember): number {
  const structures = types.map((type, i) => ({ ...STRUCTURE_TRAITS[type], value: values[slotOf(i, "shape")] }));
  if (types.length === 0 || structures.some(({ isParabolic, value }) => isParabolic(value))) return values[NUGGET];
  return structures.some(({ shape, value }) => shape && value > LINEAR_SHAPES[shape.name]) ? leastNugget(values) : 0;
}

export class LikelihoodFitter {
  readonly vecchia: Vecchia;
  /** Those that set the units of the values. */
  readonly samples: SampleTable;

  constructor(
    readonly core: Core,
    data: LikelihoodRequest,
    private readonly request: FitRequest,
    readonly effort: FitEffort,
  ) {
    this.vecchia = new Vecchia(core, data);
    this.samples = data.typical ?? data.samples;
  }

  parametersOf(family: ModelFamily): Parameterization {
    return parameterize(this.contextOf(family), family.types);
  }

  parameterCountOf(member: FamilyMember): number {
    return this.freedomsOf(member).flatMap((freedom) => freedom.room(member.values)).length;
  }

  /** Finds the neighbours under the structure with the largest sill. A zonal axis counts as the longest of the others. */
  searchUnder(member: FamilyMember): void {
    const sills = member.types.map((_, i) => member.values[slotOf(i, "sill")]);
    const shape = sills.length ? this.structureOf(member, sills.indexOf(Math.max(...sills))).ellipsoid : shapeOfModel();
    const longest = Math.max(...shape.radii.filter(Number.isFinite));
    const radii = shape.radii.map((radius) => Math.min(radius, longest)) as Ellipsoid["radii"];
    this.vecchia.searchUnder({ ...shape, radii });
  }

  /** With `holdsProportions` the ellipsoids change in size alone. */
  fit(member: FamilyMember, holdsProportions = false): LikelihoodFit {
    const freedoms = this.freedomsOf(holdsProportions ? { ...member, anisotropy: undefined } : member);
    // The nugget's steps are in proportion to it, so they neither leave zero nor reach it.
    const hasFreeNugget = freedoms[0] === OF_NUGGET;
    const start = member.values.slice();
    if (hasFreeNugget) start[NUGGET] ||= leastNugget(start);
    const { values, objective, gradient, information, converged } = maximize(
      this.surfaceOf(member, freedoms),
      start,
      this.effort,
    );
    const isIdle = hasFreeNugget && gradient[0] <= 0 && gradient[0] + information[0][0] < this.effort.tolerance;
    if (isIdle) values[NUGGET] = idleNugget({ ...member, values });
    return { ...member, values, objective: Number.isNaN(objective) ? -Infinity : objective, converged };
  }

  modelOf(member: FamilyMember): Required<Model> {
    return modelAt(this.contextOf(member), member.types, member.values);
  }

  contextOf({ types, anisotropy, shapeBounds }: ModelFamily): FitContext {
    const { space, dimensions, extent } = this.samples;
    const held = shapeBounds && shapeBounds[0] === shapeBounds[1] ? types.map((_, i) => slotOf(i, "shape")) : [];
    const directions = anisotropy ? DIRECTIONS[anisotropy] : [];
    return {
      core: this.core,
      request: { ...this.request, fixed: new Set([...this.request.fixed, ...held]) },
      data: {
        space,
        dimensions,
        directions,
        distanceUnit: extent,
        varianceUnit: this.vecchia.variance,
        shortest: SHORTEST,
      },
    };
  }

  /** An ellipsoid that is wholly free is deformed. One that is held in part, or zonal, changes range by range. */
  private freedomsOf(member: FamilyMember): Freedom[] {
    const { types, values, anisotropy } = member;
    const { fixed } = this.request;
    const isWhole = (i: number): boolean =>
      ellipsoidAt(values, i).every((value, k) => Number.isFinite(value) && !fixed.has(slotOf(i, "major") + k));
    const deformed = anisotropy ? [...types.keys()].filter(isWhole) : [];
    const [named, sized] = [anisotropy, undefined].map((kind) => this.parametersOf({ ...member, anisotropy: kind }));
    const isDeformed = ({ slots }: Parameter): boolean => deformed.includes(placeOf(slots[0]).structure);
    const geometry = [...named.geometry.filter((own) => !isDeformed(own)), ...sized.geometry.filter(isDeformed)];
    return [
      ...named.sills.map(({ slots: [slot] }) =>
        slot === NUGGET ? OF_NUGGET : ofSill(this.core, slot, !fixed.has(NUGGET)),
      ),
      ...geometry.map((parameter) => this.freedomOf(parameter, member)),
      ...deformed.map((i) => ofAnisotropy(this.core, i, anisotropy as AnisotropyKind, !this.effort.isThorough)),
    ];
  }

  private freedomOf(parameter: Parameter, { types, shapeBounds }: ModelFamily): Freedom {
    const { structure, quantity } = placeOf(parameter.slots[0]);
    if (quantity !== "shape" || !shapeBounds) return ofParameter(parameter);
    const bounded = { ...parameter, min: shapeBounds[0], max: shapeBounds[1], unit: SHAPE_SPREAD };
    const usual = STRUCTURE_TRAITS[types[structure]].shape?.fit.start as number;
    return this.effort.isThorough ? ofParameter(bounded) : heldNear(bounded, usual);
  }

  private structureOf({ types, values }: FamilyMember, i: number): CheckedStructure {
    const { space, extent } = this.samples;
    const [major, minor, vertical, azimuth, dip, rake] = ellipsoidAt(values, i);
    const shape = values[slotOf(i, "shape")];
    const unit = extent / STRUCTURE_TRAITS[types[i]].rangePerScale(shape);
    const radii = [major, minor, vertical].map((range) => unit * this.core.exponential(range));
    return { type: types[i], sills: [1], shape, ellipsoid: space.orient(ellipsoidOf(radii, { azimuth, dip, rake })) };
  }

  surfaceOf({ types }: FamilyMember, freedoms: Freedom[]): LikelihoodSurface {
    const loadUnit: LikelihoodSurface["loadUnit"] = (values, i) => {
      const structures = i === undefined ? [] : [this.structureOf({ types, values }, i)];
      return (core, coincidence) =>
        loadModel(core, { variableCount: 1, nuggets: [1 - structures.length], structures }, coincidence);
    };
    return { vecchia: this.vecchia, structureCount: types.length, loadUnit, freedoms };
  }
}
