// Fits of single families of models to one set of samples, by likelihood.
import type { Core } from "../../core/index.js";
import { shapeOfModel } from "../../engine/search.js";
import { loadModel } from "../../models/covariance-source.js";
import type { CheckedStructure, Model } from "../../models/model.js";
import { STRUCTURE_TRAITS } from "../../models/structure-types.js";
import type { StructureType } from "../../models/structure-types.js";
import { ellipsoidOf } from "../../space/anisotropy.js";
import type { Ellipsoid } from "../../space/anisotropy.js";
import { INCLINED, LEVEL, VERTICAL } from "../automatic/bins.js";
import { modelAt, standardErrorsAt } from "../describe.js";
import type { StandardErrors } from "../describe.js";
import { parameterize } from "../parameterization.js";
import type { FitContext } from "../parameterization.js";
import type { FitRequest } from "../request.js";
import { NUGGET, placeOf, slotOf } from "../slots.js";
import type { Parameter } from "../slots.js";
import { ellipsoidAt, heldNear, OF_NUGGET, ofAnisotropy, ofParameter, ofSill } from "./freedoms.js";
import type { AnisotropyKind, Freedom } from "./freedoms.js";
import { maximize, scoreValues } from "./scoring.js";
import type { LikelihoodSurface, ScoringEffort } from "./scoring.js";
import { Vecchia } from "./vecchia.js";
import type { LikelihoodRequest } from "./vecchia.js";

/** A family of models, and a member of it. */
export interface FamilyMember {
  types: StructureType[];
  values: number[];
  /** What its ellipsoids may do, beyond changing their size. */
  anisotropy?: AnisotropyKind;
  /** The bounds of every shape parameter in place of its type's. Equal ones hold it. */
  shapeBounds?: [number, number];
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

export class LikelihoodFitter {
  readonly vecchia: Vecchia;

  constructor(
    readonly core: Core,
    private readonly data: LikelihoodRequest,
    private readonly request: FitRequest,
    private readonly effort: ScoringEffort & { isPenalized: boolean },
  ) {
    this.vecchia = new Vecchia(core, data);
  }

  /** The member that the option `start` gives, with some variance wherever that is free. */
  startOf(types: StructureType[], anisotropy?: AnisotropyKind): FamilyMember {
    const { start, sills } = parameterize(this.contextOf({ types, values: [], anisotropy }), types);
    for (const { slots } of sills) start[slots[0]] = Math.max(start[slots[0]], 1e-3);
    return { types, values: start, anisotropy };
  }

  /** That of the structure with the largest sill. A zonal axis counts as the longest of the others. */
  shapeOf(member: FamilyMember): Ellipsoid {
    const sills = member.types.map((_, i) => member.values[slotOf(i, "sill")]);
    if (sills.length === 0) return shapeOfModel();
    const { ellipsoid } = this.structureOf(member, sills.indexOf(Math.max(...sills)));
    const longest = Math.max(...ellipsoid.radii.filter(Number.isFinite));
    return { ...ellipsoid, radii: ellipsoid.radii.map((radius) => Math.min(radius, longest)) as Ellipsoid["radii"] };
  }

  /** With `holdsProportions` the ellipsoids change in size alone. */
  fit(member: FamilyMember, holdsProportions = false): LikelihoodFit {
    const freedoms = this.freedomsOf(holdsProportions ? { ...member, anisotropy: undefined } : member);
    const { values, objective, gradient, information, converged } = maximize(
      this.surfaceOf(member, freedoms),
      member.values,
      this.effort,
    );
    // Steps in proportion never reach zero. A nugget goes if the likelihood has no use for it, and kriging no need.
    const isIdle = freedoms[0] === OF_NUGGET && gradient[0] + information[0][0] < this.effort.tolerance;
    const isRough = member.types.every((type, i) => !STRUCTURE_TRAITS[type].isParabolic(values[slotOf(i, "shape")]));
    if (isIdle && isRough && gradient[0] <= 0 && member.types.length > 0) values[NUGGET] = 0;
    return { ...member, values, objective: Number.isNaN(objective) ? -Infinity : objective, converged };
  }

  modelOf(member: FamilyMember): Required<Model> {
    return modelAt(this.contextOf(member), member.types, member.values);
  }

  /** From the information about the model's own numbers. */
  standardErrorsOf(member: FamilyMember): StandardErrors {
    const { types, values } = member;
    const context = this.contextOf(member);
    const { sills, geometry } = parameterize(context, types);
    const parameters = [...sills, ...geometry].map((parameter) => ({ ...parameter, min: -Infinity, max: Infinity }));
    const { information } = scoreValues(this.surfaceOf(member, parameters.map(ofParameter)), values);
    return standardErrorsAt(context, types, values, parameters, information);
  }

  private contextOf({ types, anisotropy, shapeBounds }: FamilyMember): FitContext {
    const { space, dimensions, extent } = this.data.samples;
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
    const { types, values, anisotropy, shapeBounds } = member;
    const { fixed } = this.request;
    const isWhole = (i: number): boolean =>
      ellipsoidAt(values, i).every((value, k) => Number.isFinite(value) && !fixed.has(slotOf(i, "major") + k));
    const deformed = anisotropy ? [...types.keys()].filter(isWhole) : [];
    const [named, sized] = [anisotropy, undefined].map((kind) =>
      parameterize(this.contextOf({ ...member, anisotropy: kind }), types),
    );
    const isDeformed = ({ slots }: Parameter): boolean => deformed.includes(placeOf(slots[0]).structure);
    const geometry = [...named.geometry.filter((own) => !isDeformed(own)), ...sized.geometry.filter(isDeformed)].map(
      (own) => {
        const { structure, quantity } = placeOf(own.slots[0]);
        if (quantity !== "shape" || !shapeBounds) return ofParameter(own);
        const bounded = { ...own, min: shapeBounds[0], max: shapeBounds[1], unit: SHAPE_SPREAD };
        return this.effort.isPenalized
          ? heldNear(bounded, STRUCTURE_TRAITS[types[structure]].shape?.fit.start as number)
          : ofParameter(bounded);
      },
    );
    return [
      ...named.sills.map(({ slots: [slot] }) =>
        slot === NUGGET ? OF_NUGGET : ofSill(this.core, slot, !fixed.has(NUGGET)),
      ),
      ...geometry,
      ...deformed.map((i) => ofAnisotropy(this.core, i, anisotropy as AnisotropyKind, this.effort.isPenalized)),
    ];
  }

  private structureOf({ types, values }: FamilyMember, i: number): CheckedStructure {
    const { space, extent } = this.data.samples;
    const [major, minor, vertical, azimuth, dip, rake] = ellipsoidAt(values, i);
    const shape = values[slotOf(i, "shape")];
    const unit = extent / STRUCTURE_TRAITS[types[i]].rangePerScale(shape);
    const radii = [major, minor, vertical].map((range) => unit * this.core.exponential(range));
    return { type: types[i], sills: [1], shape, ellipsoid: space.orient(ellipsoidOf(radii, { azimuth, dip, rake })) };
  }

  private surfaceOf({ types }: FamilyMember, freedoms: Freedom[]): LikelihoodSurface {
    const loadUnit: LikelihoodSurface["loadUnit"] = (values, i) => {
      const structures = i === undefined ? [] : [this.structureOf({ types, values }, i)];
      return (core, coincidence) =>
        loadModel(core, { variableCount: 1, nuggets: [1 - structures.length], structures }, coincidence);
    };
    return { vecchia: this.vecchia, structureCount: types.length, loadUnit, freedoms };
  }
}
