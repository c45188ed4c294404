// What `fitModel` says of a fit beyond its model. The methods that fit a model for their own use do without this code.
import { standardErrorsAt } from "../describe.js";
import type { StandardErrors } from "../describe.js";
import type { FamilyMember, LikelihoodFitter } from "../likelihood/fitter.js";
import { ofParameter } from "../likelihood/freedoms.js";
import { scoreValues } from "../likelihood/scoring.js";
import { parameterize } from "../parameterization.js";
import { standardErrorsOfBins } from "../variogram/fit.js";

/** From the information about the model's own numbers. */
function ofLikelihood(fitter: LikelihoodFitter, member: FamilyMember): StandardErrors {
  const { types, values } = member;
  const context = fitter.contextOf(member);
  fitter.searchUnder(member);
  const { sills, geometry } = parameterize(context, types);
  const parameters = [...sills, ...geometry].map((parameter) => ({ ...parameter, min: -Infinity, max: Infinity }));
  const { information } = scoreValues(fitter.surfaceOf(member, parameters.map(ofParameter)), values);
  return standardErrorsAt(context, types, values, parameters, information);
}

/** The standard errors of each kind of fit. */
export const REVIEW = { ofLikelihood, ofBins: standardErrorsOfBins };

export type Review = typeof REVIEW;
