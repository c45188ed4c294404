// The highest-ranked predictor whose assumptions the samples can defend, and why.
import { counted, toDigits } from "../../checks/errors.js";
import { SIGNIFICANCE } from "./evidence.js";
import type { Evidence, Findings } from "./evidence.js";
import { PREDICTORS } from "./result.js";
import type { PredictorName } from "./result.js";

export interface Advice extends Findings {
  predictor: PredictorName;
  /** Sentences, in the order of the argument. The last gives the verdict. */
  reasons: string[];
  /** The predictors whose assumptions the samples speak against. Their variances understate their errors. */
  notApplicable: PredictorName[];
}

interface Verdict {
  predictor: PredictorName;
  because: string;
  notApplicable?: PredictorName[];
}

const NAMES: Record<PredictorName, string> = {
  conditionalExpectation: "the conditional expectation",
  disjunctive: "disjunctive kriging",
  simple: "simple kriging",
  ordinary: "ordinary kriging",
  universal: "universal kriging",
};

const CALLS: Record<PredictorName, string> = {
  conditionalExpectation: "multiGaussianKrige",
  disjunctive: "disjunctiveKrige",
  simple: "krige with a mean",
  ordinary: "krige",
  universal: "krige with the drift",
};

/** A second test of the same samples must clear a higher bar. */
const CURVE_SIGNIFICANCE = 0.02;
/** Correlated samples often hide a trend, so a p-value just short of significance does not rule one out. */
const NO_SIGN_OF_TREND = 0.2;
/** With fewer samples the histogram, and with it the mean, is too poorly known to be relied on. */
const FEWEST_FOR_HISTOGRAM = 50;

const written = (p: number): string => (p < 0.001 ? "p < 0.001" : `p = ${toDigits(p, 2)}`);

function trendFinding({ trend, trendPValue, curvePValue }: Evidence): string {
  const beyond = trend === "known" ? " beyond the given mean" : "";
  if (Number.isNaN(trendPValue)) return `No trend${beyond} could be tested.`;
  if (curvePValue < CURVE_SIGNIFICANCE)
    return `The samples show no linear trend${beyond} (${written(trendPValue)}), but a curved one (${written(curvePValue)}).`;
  return trendPValue < SIGNIFICANCE
    ? `The samples show a trend${beyond} (${written(trendPValue)}), and every predictor that leaves it out is biased.`
    : `The samples show no trend${beyond} that their correlation would not explain (${written(trendPValue)}).`;
}

function pairFinding({ biGaussian, hasSpike }: Evidence): string {
  if (hasSpike) return "Many samples share one value, and such a spike cannot be made Gaussian.";
  if (biGaussian === null) return "There are too few pairs to check whether the normal scores are bi-Gaussian.";
  return biGaussian
    ? "Pairs of normal scores look bi-Gaussian. That is all that samples can show of a multi-Gaussian field, and no proof of one."
    : "Pairs of normal scores are not bi-Gaussian, which both nonlinear predictors assume.";
}

function validationFinding({ rmse }: Evidence): string {
  if (Number.isNaN(rmse.ordinary)) return "The samples are too few or too far apart to be cross-validated.";
  const errors = PREDICTORS.map((name) => `${toDigits(rmse[name])} for ${NAMES[name]}`);
  return `In cross-validation the root mean squared error is ${errors.join(", ")}.`;
}

function linearVerdict(evidence: Evidence, because: string, notApplicable: PredictorName[] = []): Verdict {
  const { trend, trendPValue, beats } = evidence;
  if (trend === "known") return { predictor: "simple", because: `${because}, and the mean is known`, notApplicable };
  if (trendPValue < SIGNIFICANCE)
    return { predictor: "universal", because: `${because}, and it allows for the trend`, notApplicable };
  return beats("simple", "ordinary")
    ? {
        predictor: "simple",
        because: `${because}, and relying on the mean clearly helps in cross-validation`,
        notApplicable,
      }
    : { predictor: "ordinary", because: `${because}, and it does not need the mean to be known`, notApplicable };
}

/** Where the samples show a trend that the other four predictors were not told of. */
function universalVerdict({ curvePValue, isDistributionKnown, beats }: Evidence): Verdict {
  const notes = [
    curvePValue < CURVE_SIGNIFICANCE && "make the drift quadratic",
    beats("ordinary", "universal") && "between the samples ordinary kriging does better, so keep the search wide",
    isDistributionKnown && "multiGaussianKrige takes a drift too, and with a known distribution may do better",
  ];
  const because = ["it alone allows for the trend", ...notes.filter(Boolean)].join("; ");
  return { predictor: "universal", because, notApplicable: PREDICTORS.slice(0, 4) };
}

/**
 * Santos (2010) allows the conditional expectation only where the distribution is known, and samples cannot show a
 * joint one. They can show that of pairs, which is all that disjunctive kriging needs, but only if the mean is constant.
 */
function unknownDistributionVerdict(evidence: Evidence): Verdict {
  const { trend, trendPValue, curvePValue, beats } = evidence;
  const isConstant = !trend && !(trendPValue < NO_SIGN_OF_TREND || curvePValue < NO_SIGN_OF_TREND);
  const vouch = "the conditional expectation needs a known distribution, which an anamorphosis would vouch for";
  if (isConstant && beats("disjunctive", "ordinary"))
    return { predictor: "disjunctive", because: `it clearly beats ordinary kriging in cross-validation, and ${vouch}` };
  return linearVerdict(evidence, vouch);
}

function verdictOn(evidence: Evidence): Verdict {
  const { sampleCount, trend, trendPValue, curvePValue, biGaussian, hasSpike, beats } = evidence;
  if ((trendPValue < SIGNIFICANCE && trend !== "fitted") || curvePValue < CURVE_SIGNIFICANCE)
    return universalVerdict(evidence);
  if (hasSpike || biGaussian === false) {
    const because = "it assumes no distribution (nor does indicatorKrige, for probabilities)";
    return linearVerdict(evidence, because, PREDICTORS.slice(0, 2));
  }
  if (sampleCount < FEWEST_FOR_HISTOGRAM || biGaussian === null) {
    const because = `${counted(sampleCount, "sample")} cannot establish the distribution that a nonlinear predictor relies on`;
    return linearVerdict(evidence, because);
  }
  if (!evidence.isDistributionKnown) return unknownDistributionVerdict(evidence);
  const predictor = PREDICTORS.slice(0, 2).find((name) => !PREDICTORS.some((other) => beats(other, name)));
  if (!predictor) return linearVerdict(evidence, "both nonlinear predictors are clearly beaten in cross-validation");
  const because =
    predictor === "disjunctive"
      ? "the conditional expectation, which assumes more, is clearly beaten in cross-validation"
      : "the distribution is given, and nothing in the samples speaks against it";
  return { predictor, because };
}

export function adviceOn(evidence: Evidence): Advice {
  const { predictor, because, notApplicable: ruledOut = [] } = verdictOn(evidence);
  const { trendPValue, biGaussian, rmse } = evidence;
  const notApplicable = PREDICTORS.filter(
    (name) => ruledOut.includes(name) || (name === "ordinary" && trendPValue < SIGNIFICANCE),
  );
  const findings = [trendFinding, pairFinding, validationFinding].map((finding) => finding(evidence));
  const reasons = [...findings, `Use ${NAMES[predictor]} (${CALLS[predictor]}): ${because}.`];
  return { predictor, reasons, notApplicable, trendPValue, biGaussian, rmse };
}
