// The best model for some bins, among the types that a request allows.
import { counted, invalid } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import type { Model, StructureType } from "../../models/model.js";
import { describe, inUnits, standardErrorsOf } from "../describe.js";
import type { StandardErrors } from "../describe.js";
import { minimize, THOROUGH } from "../minimize.js";
import { layOut } from "../parameterization.js";
import type { Fitting } from "../parameterization.js";
import { bestOf, searchGeometry, withSharedAxes } from "../search.js";
import type { Found } from "../search.js";
import type { Layout } from "../slots.js";
import { Objective, unitCurvesAt } from "./objective.js";
import type { UnitCurves } from "./objective.js";
import { doubtsAbout } from "./warnings.js";

export interface VariogramFit {
  model: Required<Model>;
  /** The weighted sum of squared differences between the bins and the model. */
  error: number;
  /** Asymptotic, in the shape of `model`: 0 for what is held, `Infinity` for what the bins do not determine. */
  standardErrors: StandardErrors;
  converged: boolean;
  warnings: Warning[];
}

interface Candidate extends Found {
  layout: Layout;
  objective: Objective;
}

/** With more combinations of types than this, the types are improved one structure at a time. */
const MOST_COMBINATIONS = 16;

const parameterCount = (layout: Layout): number => layout.sills.length + withSharedAxes(layout).length;

function fitLayout({ observations }: Fitting, unitCurves: UnitCurves, layout: Layout): Candidate {
  const objective = new Objective(observations, unitCurves, layout);
  const found = searchGeometry(
    objective.projectedResiduals,
    layout,
    observations.gamma.length - parameterCount(layout),
  );
  const values = objective.withBestSills(found.values);
  if (observations.weighting !== "cressie") return { ...found, values, layout, objective };
  const polished = minimize(objective.residuals, values, [...layout.sills, ...found.geometry], THOROUGH);
  return { ...found, ...polished, layout, objective };
}

function refuseTooFewBins(bins: number, parameters: number): never {
  const cause = `has ${counted(bins, "bin")} with pairs, fewer than the ${parameters} parameters to fit.`;
  const cure =
    "Compute it with more lags or a longer maxLag, fit fewer structures, or hold parameters with start and fix.";
  throw invalid("variogram", cause, cure, "too-few-samples");
}

function bestCandidate(fitting: Fitting, unitCurves: UnitCurves): Candidate {
  const { candidates } = fitting.request;
  const bins = fitting.observations.gamma.length;
  const fitAll = (layouts: Layout[]): Candidate[] =>
    layouts.filter((layout) => parameterCount(layout) <= bins).map((layout) => fitLayout(fitting, unitCurves, layout));
  const isExhaustive = candidates.reduce((count, types) => count * types.length, 1) <= MOST_COMBINATIONS;
  const combinations = isExhaustive
    ? candidates.reduce<StructureType[][]>(
        (heads, types) => heads.flatMap((head) => types.map((type) => [...head, type])),
        [[]],
      )
    : candidates[0].map((type) => candidates.map(() => type));
  const layouts = combinations.map((types) => layOut(fitting, types));
  const fitted = fitAll(layouts);
  if (fitted.length === 0) refuseTooFewBins(bins, Math.min(...layouts.map(parameterCount)));
  if (isExhaustive) return bestOf(fitted);
  return candidates.reduce((best, choices, structure) => {
    const { types } = best.layout;
    const others = choices.filter((type) => type !== types[structure]);
    const changed = others.map((other) =>
      layOut(
        fitting,
        types.map((type, i) => (i === structure ? other : type)),
      ),
    );
    return bestOf([best, ...fitAll(changed)]);
  }, bestOf(fitted));
}

function fitOfConstantData(): VariogramFit {
  const message = "The variogram is zero at every lag: the values are constant, and the model has no variance.";
  const warnings: Warning[] = [warningOf("fit-doubtful", message)];
  const nothing = (): { nugget: number; structures: [] } => ({ nugget: 0, structures: [] });
  return { model: nothing(), error: 0, standardErrors: nothing(), converged: true, warnings };
}

export function fitModel(fitting: Fitting): VariogramFit {
  const { core, observations } = fitting;
  if (observations.gammaUnit === 0) return fitOfConstantData();
  const unitCurves = unitCurvesAt(core, observations.lags);
  const best = bestCandidate(fitting, unitCurves);
  const { values, objective, layout } = best;
  const { types } = layout;
  const report = (at: number[]): number[] => inUnits(fitting, types, at);
  const errors = standardErrorsOf(objective.residuals, report, values, [...layout.sills, ...best.geometry]);
  const { model, standardErrors } = describe(fitting, types, report(values), errors);
  const doubts = doubtsAbout(observations, best, types, unitCurves(types, values).slice(1), objective.modelled(values));
  return {
    model,
    error: best.error * observations.errorUnit * observations.errorUnit,
    standardErrors,
    converged: best.converged,
    warnings: doubts.map((message) => warningOf("fit-doubtful", message)),
  };
}
