// The nuggets and sills of several variables, under the types, ranges and anisotropy of one model.
import { productOf, varianceOf } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import { MIN_SILL } from "../../checks/limits.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { withCore } from "../../core/index.js";
import { stretchedSamples } from "../../engine/neighbours.js";
import type { Coregionalization } from "../../models/coregionalization.js";
import { checkModel, totalSill } from "../../models/model.js";
import type { CheckedModel, CheckedStructure, Model, Structure } from "../../models/model.js";
import { STRUCTURE_TRAITS } from "../../models/structure-types.js";
import type { SampleTable } from "../../samples/samples.js";
import { isIsotropic } from "../../space/anisotropy.js";
import type { Ellipsoid } from "../../space/anisotropy.js";
import { checkRequest } from "../request.js";
import { automaticBinning } from "./binning.js";
import { fitJointly } from "./fit.js";

/** Bins cannot tell a nugget below this share of the variance from none. */
const UNSEEN_NUGGET = 0.01;

/** The structure as a sphere of the same volume, in the coordinates that `main` stretches. */
function isotropic({ type, shape, ellipsoid }: CheckedStructure, main: Ellipsoid, dimensions: number): Structure {
  const ratios = ellipsoid.radii.slice(0, dimensions).map((radius, axis) => radius / main.radii[axis]);
  const scale = main.radii[0] * withCore((core) => core.power(productOf(ratios), 1 / dimensions));
  const name = STRUCTURE_TRAITS[type].shape?.name;
  return { type, sill: 1, scale, ...(name && { [name]: shape }) };
}

/** The method that passes a warning on has none of the fit's options. Its caller can fit a model apart, and give it. */
function withoutFitOptions(warning: Warning): Warning {
  const { code, cause, cures = [] } = warning;
  if (cause === undefined || cures.length === 0) return warning;
  const advice = cures.map(({ action }) => action);
  return { ...warning, ...warningOf(code, cause, [cureBy("model", "Give a model of your own."), ...advice]) };
}

/** A smooth structure with no nugget lets estimates overshoot, so no variable gets less of a small one than the pattern has. */
function withSafeNuggets(nugget: number[][], pattern: CheckedModel, tables: SampleTable[]): number[][] {
  const share = Math.min(pattern.nuggets[0] / totalSill(pattern) || 0, UNSEEN_NUGGET);
  return nugget.map((row, i) => {
    const least = share * varianceOf(tables[i].value);
    return row.map((sill, j) => (i === j && least > MIN_SILL ? Math.max(sill, least) : sill));
  });
}

/**
 * Fits the `value` of each table, less its measurement error. Pairs are binned by their distance in the metric of the
 * pattern's largest structure, so that one curve serves all directions, even in thinly layered ground.
 */
export function fitSillsUnder(pattern: Model, tables: SampleTable[], warnings: Warning[]): Required<Coregionalization> {
  const parts = pattern.structures.filter(({ sill }) => sill > 0);
  const checked = checkModel({ ...pattern, structures: parts }, "model", tables[0]);
  const [main] = checked.structures.slice().sort((a, b) => b.sills[0] - a.sills[0]);
  const used =
    main && !isIsotropic(main.ellipsoid)
      ? tables.map((table) => stretchedSamples(table, main.ellipsoid, tables[0].axes))
      : tables;
  const structures = checked.structures.map((part) => isotropic(part, main.ellipsoid, tables[0].dimensions));
  const shapes = structures.flatMap(({ type }) => STRUCTURE_TRAITS[type].shape?.name ?? []);
  const { model, warnings: ofFit } = fitJointly(used, {
    binning: automaticBinning(used),
    weighting: "pairs-over-distance-squared",
    request: checkRequest({ start: { structures }, fix: main ? ["range", ...shapes] : [] }, used[0]),
    held: [],
  });
  warnings.push(...ofFit.map(withoutFitOptions));
  return {
    nugget: withSafeNuggets(model.nugget, checked, tables),
    structures: model.structures.map(({ sill }, i) => ({ ...parts[i], sill })),
  };
}
