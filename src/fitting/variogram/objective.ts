// How far a model is from the bins.
import { STRUCTURE_TYPE } from "../../core/enums.js";
import type { Core } from "../../core/index.js";
import { STRUCTURE_TRAITS } from "../../models/structure-types.js";
import type { StructureType } from "../../models/structure-types.js";
import { loadSites } from "../../space/points.js";
import type { Axes } from "../../space/points.js";
import { nonNegativeLeastSquares } from "../least-squares.js";
import type { Parameterization } from "../parameterization.js";
import { QUANTITIES, sillSlots, slotOf } from "../slots.js";
import type { Observations } from "./observations.js";

/** The semivariance at each bin of a nugget of 1, then of each structure with a sill of 1. Not to be changed. */
export type UnitCurves = (types: StructureType[], values: number[]) => Float64Array[];

export function unitCurvesAt(core: Core, lags: Axes): UnitCurves {
  const loaded = core.createFitLags(loadSites(core, lags));
  const nugget = new Float64Array(lags[0].length).fill(1);
  // A search mostly moves one structure at a time and back again, so the last two curves of each are kept.
  const recent: { type: StructureType; geometry: number[]; curve: Float64Array }[][] = [];
  const curveOf = (type: StructureType, structure: number, values: number[]): Float64Array => {
    const first = slotOf(structure, "major");
    const geometry = values.slice(first, first + QUANTITIES.length - 1);
    const kept = (recent[structure] ??= []);
    const known = kept.find((item) => item.type === type && item.geometry.every((value, i) => value === geometry[i]));
    if (known) return (recent[structure] = [known, ...kept.filter((item) => item !== known)])[0].curve;
    const [major, minor, vertical, azimuth, dip, rake, shape] = geometry;
    const [index, perRange] = [STRUCTURE_TYPE[type], 1 / STRUCTURE_TRAITS[type].rangePerScale(shape)];
    const curve = core.unitCurve(loaded, index, shape, perRange, major, minor, vertical, azimuth, dip, rake);
    recent[structure] = [{ type, geometry, curve }, ...kept.slice(0, 1)];
    return curve;
  };
  return (types, values) => [nugget, ...types.map((type, structure) => curveOf(type, structure, values))];
}

function subtractMultiple(from: number[], column: number[], multiple: number): void {
  for (let i = 0; i < from.length; i++) from[i] -= multiple * column[i];
}

/** The fit of one family of models to the bins. Sills enter linearly, so the best ones follow from the other values. */
export class VariogramObjective {
  /** The slot of each unit curve's multiplier. */
  private readonly sillSlots: number[];
  /** The unit curves whose multipliers are free. */
  private readonly free: number[];
  /** The weighted bins, and room for the weighted unit curves. */
  private readonly weighted: number[];
  private readonly columns: number[][];
  private readonly scratch: number[];

  constructor(
    private readonly observations: Observations,
    private readonly unitCurves: UnitCurves,
    private readonly family: Parameterization,
  ) {
    this.sillSlots = sillSlots(family.types);
    this.free = family.sills.map(({ slots }) => this.sillSlots.indexOf(slots[0]));
    this.weighted = Array.from(observations.gamma, (gamma, i) => observations.roots[i] * gamma);
    this.columns = this.free.map(() => this.weighted.slice());
    this.scratch = this.weighted.slice();
  }

  /** The model's semivariance at each bin. */
  modelled(values: number[]): Float64Array {
    const sum = new Float64Array(this.observations.gamma.length);
    this.unitCurves(this.family.types, values).forEach((curve, k) => {
      const sill = values[this.sillSlots[k]];
      for (let i = 0; i < sum.length; i++) sum[i] += sill * curve[i];
    });
    return sum;
  }

  /** The weighted residuals, with Cressie's weights taken from the model itself. */
  readonly residuals = (values: number[]): number[] => {
    const { gamma, pairs, roots, weighting, errorUnit } = this.observations;
    return Array.from(this.modelled(values), (model, i) => {
      const root = weighting === "cressie" ? Math.sqrt(pairs[i]) / errorUnit / Math.max(model, 1e-12) : roots[i];
      return root * (gamma[i] - model);
    });
  };

  /** The weighted residuals under the best sills for these ranges, angles and shapes. */
  readonly projectedResiduals = (values: number[]): number[] => this.project(values).residuals;

  withBestSills(values: number[]): number[] {
    const result = values.slice();
    this.project(values).sills.forEach((sill, k) => (result[this.sillSlots[this.free[k]]] = sill));
    return result;
  }

  private project(values: number[]): { sills: number[]; residuals: number[] } {
    const { roots } = this.observations;
    const { columns, free, sillSlots } = this;
    const curves = this.unitCurves(this.family.types, values);
    const residuals = this.weighted.slice();
    for (let k = 0, column = 0; k < curves.length; k++) {
      const curve = curves[k];
      const isFree = free.includes(k);
      const weighted = isFree ? columns[column++] : this.scratch;
      for (let i = 0; i < curve.length; i++) weighted[i] = roots[i] * curve[i];
      if (!isFree) subtractMultiple(residuals, weighted, values[sillSlots[k]]);
    }
    const sills = nonNegativeLeastSquares(columns, residuals);
    for (let k = 0; k < sills.length; k++) subtractMultiple(residuals, columns[k], sills[k]);
    return { sills, residuals };
  }
}
