// The highest-ranked predictor whose assumptions the samples can defend, and why.
import { counted } from "../../checks/errors.js";
import type { Evidence, Findings } from "./evidence.js";
import { PREDICTORS } from "./predictors.js";
import type { PredictorName } from "./predictors.js";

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

const SIGNIFICANCE = 0.05;
/** With fewer samples the histogram, and with it the mean, is too poorly known to be relied on. */
const FEWEST_FOR_HISTOGRAM = 50;

const toDigits = (value: number, digits = 3): number => Number(value.toPrecision(digits));

function trendFinding({ trendPValue }: Evidence): string {
  if (Number.isNaN(trendPValue)) return "No trend could be tested, so the mean is taken to be constant.";
  const p = trendPValue < 0.001 ? "p < 0.001" : `p = ${toDigits(trendPValue, 2)}`;
  return trendPValue < SIGNIFICANCE
    ? `The samples show a trend (${p}), under which every predictor that assumes a constant mean is biased.`
    : `The samples show no trend beyond what their correlation explains (${p}), so a drift would only add error.`;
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

function linearVerdict({ beats }: Evidence, because: string, notApplicable?: PredictorName[]): Verdict {
  return beats("simple", "ordinary")
    ? {
        predictor: "simple",
        because: `${because}, and relying on the mean clearly helps in cross-validation`,
        notApplicable,
      }
    : { predictor: "ordinary", because: `${because}, and it does not need the mean to be known`, notApplicable };
}

function verdictOn(evidence: Evidence): Verdict {
  const { sampleCount, trendPValue, biGaussian, hasSpike, beats } = evidence;
  if (trendPValue < SIGNIFICANCE) {
    const caution = beats("ordinary", "universal")
      ? ", though between the samples ordinary kriging does better, so keep the drift short and the search wide"
      : "";
    return {
      predictor: "universal",
      because: `it alone allows for the trend${caution}`,
      notApplicable: PREDICTORS.slice(0, 4),
    };
  }
  if (hasSpike || biGaussian === false)
    return linearVerdict(
      evidence,
      "it assumes no distribution (nor does indicatorKrige, for probabilities)",
      PREDICTORS.slice(0, 2),
    );
  if (sampleCount < FEWEST_FOR_HISTOGRAM || biGaussian === null)
    return linearVerdict(
      evidence,
      `${counted(sampleCount, "sample")} cannot establish the distribution that a nonlinear predictor relies on`,
    );
  const predictor = PREDICTORS.slice(0, 2).find((name) => !PREDICTORS.some((other) => beats(other, name)));
  if (!predictor) return linearVerdict(evidence, "both nonlinear predictors are clearly beaten in cross-validation");
  const because =
    predictor === "disjunctive"
      ? "the conditional expectation, which assumes more, is clearly beaten in cross-validation"
      : "it has the least expected error, and nothing in the samples speaks against it";
  return { predictor, because };
}

export function adviceOn(evidence: Evidence): Advice {
  const { predictor, because, notApplicable = [] } = verdictOn(evidence);
  const { trendPValue, biGaussian, rmse } = evidence;
  const findings = [trendFinding, pairFinding, validationFinding].map((finding) => finding(evidence));
  const reasons = [...findings, `Use ${NAMES[predictor]} (${CALLS[predictor]}): ${because}.`];
  return { predictor, reasons, notApplicable, trendPValue, biGaussian, rmse };
}
