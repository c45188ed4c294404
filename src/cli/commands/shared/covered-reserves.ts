// Reserves in words, with what lies on ground that the samples cover set apart from the rest.
import type { Reserves } from "../../../postprocess/reserves.js";
import { amountIn, percent, statisticsOf } from "../../../report/index.js";
import type { Coverage } from "../../../report/index.js";
import type { Dataset } from "../../input/dataset.js";
import type { Outcome } from "../../output/outcome.js";
import { variableIn } from "../../output/report.js";
import type { Run } from "../../run/run.js";
import type { OptionsOf } from "../../settings/library.js";

/** For each cutoff, the part of an amount that is on covered ground. */
function partsCovered(maps: Float64Array[], coverage?: Coverage): number[] {
  return maps.map((map) => {
    const { all, covered } = statisticsOf(map, { coverage });
    return covered.count === all.count || all.mean === 0
      ? 1
      : (covered.mean * covered.count) / (all.mean * all.count) || 0;
  });
}

export function describeReserves(
  run: Run,
  dataset: Dataset,
  found: Reserves,
  { tonnage, density, volume }: Pick<OptionsOf<"reserves">, "tonnage" | "density" | "volume">,
  coverage?: Coverage,
): Pick<Outcome, "findings" | "keyFigures" | "listingNotes"> {
  const [{ cutoffs, total, byClass }, { unit }] = [found, variableIn({ run, dataset })];
  const [ofTonnage, ofMetal] = [found.tonnage, found.metal].map((maps) => partsCovered(maps, coverage));
  const amounts = ofTonnage.map((part, k) => part * total.tonnage[k]);
  const grades = ofMetal.map((part, k) => (part * total.metal[k]) / amounts[k]);
  const isWeighed = (tonnage ?? density) !== undefined;
  const inWords = (amount: number): string =>
    isWeighed
      ? amountIn("tonnes", Number(amount.toPrecision(3)))
      : volume
        ? `a volume of ${amountIn(undefined, amount)}`
        : `${percent(amount)} of the whole`;

  const [k, isPart] = [cutoffs.length >> 1, ofTonnage.some((part) => part < 1)];
  const held = amounts[k] > 0 ? `${inWords(amounts[k])} at a mean of ${amountIn(unit, grades[k])}` : "nothing";
  const findings = [
    `Above a cutoff of ${amountIn(unit, cutoffs[k], 9)}, ${isPart ? "the ground that the samples cover" : "the model"} holds ${held}.`,
  ];
  if (ofTonnage[k] < 1)
    findings.push(`The totals have ${inWords(total.tonnage[k] - amounts[k])} more, which is extrapolated.`);
  if (isPart)
    run.tell("Covered", findings.join("\n"), { coveredTable: { cutoff: cutoffs, tonnage: amounts, grade: grades } });

  const measure = isWeighed ? "in tonnes" : volume ? "a volume" : "a share of the whole";
  const more = isPart && !byClass ? { covered_tonnage: amounts, covered_grade: grades } : undefined;
  const reading =
    `Tonnage is ${measure}. Metal is tonnage times grade, and benefit is the metal beyond what the cutoff asks for.` +
    (more
      ? " The last two columns leave out the ground that the samples do not cover."
      : isPart
        ? " Faded ground is included."
        : "");
  return {
    findings,
    keyFigures:
      amounts[k] > 0
        ? [
            [inWords(amounts[k]), `above ${amountIn(unit, cutoffs[k], 9)}${isPart ? " on covered ground" : ""}`],
            [amountIn(unit, grades[k]), "mean above that cutoff"],
          ]
        : [],
    listingNotes: {
      title: "What lies above each cutoff",
      reading,
      ofValues: ["cutoff", "grade", "covered_grade"],
      more,
    },
  };
}
