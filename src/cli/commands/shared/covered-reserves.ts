// Reserves in words, with what lies on ground that the samples cover set apart from the rest.
import { toDigits } from "../../../checks/errors.js";
import type { Reserves } from "../../../postprocess/reserves.js";
import { amountIn, percent } from "../../../report/index.js";
import type { Dataset } from "../../input/dataset.js";
import type { ListingNotes, Outcome } from "../../output/outcome.js";
import { variableIn } from "../../output/report.js";
import type { Run } from "../../run/run.js";
import type { Listing } from "../../run/wording.js";
import type { OptionsOf } from "../../settings/library.js";

export const AMOUNTS = ["tonnage", "metal", "grade", "benefit"] as const;

/** Reserves without their maps. */
export type ReserveTable = Pick<Reserves, "cutoffs" | "support" | "total" | "byClass" | "spread">;

/** What a tonnage is: tonnes, a volume, or a share of the ground. */
export type TonnageMeasure = "tonnes" | "volume" | "share";

/** The tonnes of metal in a tonne of ore, at a grade of 1. */
const MASS_FRACTIONS = new Map([
  ["%", 1e-2],
  ["ppm", 1e-6],
  ["g/t", 1e-6],
  ["mg/kg", 1e-6],
  ["ppb", 1e-9],
]);

const OF_POINTS =
  "These figures suppose that pieces as small as a sample can be taken or left. Real blocks vary less, so they would give a lower grade above a cutoff.";

const OF_PLANS = "The map is flat, so the amounts are those of a layer that is one unit of length thick.";

export const measureOf = ({ tonnage, density, volume }: Partial<OptionsOf<"reserves">>): TonnageMeasure =>
  (tonnage ?? density) !== undefined ? "tonnes" : volume === undefined ? "share" : "volume";

/** With `--by`, the rows of each class and then those of all. */
export function listingOf({ cutoffs, total, byClass, spread }: ReserveTable, by = ""): Listing {
  const amounts = (own: Reserves["total"]): Listing => Object.fromEntries(AMOUNTS.map((name) => [name, own[name]]));
  const deviations = spread && { tonnage_deviation: spread.tonnage.deviation, metal_deviation: spread.metal.deviation };
  if (!byClass) return { cutoff: cutoffs, ...amounts(total), ...deviations };
  const classes = [...Object.entries(byClass).filter(([, { count }]) => count > 0), ["all", total] as const];
  return {
    [by]: classes.flatMap(([name]) => Array.from(cutoffs, () => name)),
    cutoff: classes.flatMap(() => [...cutoffs]),
    ...Object.fromEntries(AMOUNTS.map((name) => [name, classes.flatMap(([, own]) => [...own[name]])])),
  };
}

/** The same reserves again, on the `covered` targets alone. Shares are then of those, which are `part` of all. */
export async function onCoveredTargets(
  run: Run,
  options: OptionsOf<"reserves">,
  found: Reserves,
  covered: Float64Array,
): Promise<ReserveTable & { part: number }> {
  const given = options.share ?? 1;
  const count = covered.filter((flag, i) => flag && !Number.isNaN(found.tonnage[0][i])).length;
  const isShare = measureOf(options) === "share";
  const share = covered.map(
    (flag, i) => (flag * (typeof given === "number" ? given : (given[i] ?? NaN))) / (isShare ? count || 1 : 1),
  );
  const { cutoffs, support, total, byClass, spread } = await run.callAsGiven("reserves", { ...options, share });
  return { cutoffs, support, total, byClass, spread, part: isShare ? count / found.total.count : 1 };
}

const inTonnes = (amount: number): string =>
  amount >= 1e6 ? amountIn("million tonnes", toDigits(amount / 1e6)) : amountIn("tonnes", toDigits(amount));

/** The report's table: of covered ground, to four digits, and with metal in tonnes where the unit allows. */
function tableNotes(
  run: Run,
  all: ReserveTable,
  covered: ReserveTable | undefined,
  measure: TonnageMeasure,
  fraction?: number,
): ListingNotes {
  const [whole, own] = [all, covered ?? all].map((table) => listingOf(table, run.settings.by));
  const columns = {
    ...own,
    ...(covered && { tonnage_with_faded_ground: whole.tonnage, grade_with_faded_ground: whole.grade }),
  };
  const [isMetal, isTonnage] = [/^(?:metal|benefit)/, /^tonnage/].map((start) => (name: string) => start.test(name));
  const amounts = Object.entries(columns).filter(
    ([name]) => name !== run.settings.by && (isMetal(name) || isTonnage(name)),
  );
  const rounded = amounts.map(([name, column]) => {
    const factor = isMetal(name) ? (fraction ?? 1) : 1;
    return [name, Array.from(column as ArrayLike<number>, (amount) => toDigits(factor * amount, 4))] as const;
  });
  const weighed = amounts.filter(([name]) => (isMetal(name) ? fraction : measure === "tonnes"));
  const reading = [
    { tonnes: "", volume: "Tonnage is a volume.", share: "Tonnage is a share of the ground." }[measure],
    `Metal is ${fraction ? "what the ore contains" : "tonnage times grade"}, and benefit is the metal beyond what the cutoff asks for.`,
    all.spread && !all.byClass ? "The deviations are among the simulations." : "",
    covered ? "Only the last two columns include ground that the samples do not cover." : "",
  ];
  return {
    title: "What lies above each cutoff",
    reading: reading.filter(Boolean).join(" "),
    ofValues: ["cutoff", "grade", "grade_with_faded_ground"],
    units: Object.fromEntries(weighed.map(([name]) => [name, "t"])),
    more: { ...columns, ...Object.fromEntries(rounded) },
  };
}

/** `covered` is absent unless the samples cover just a part of the targets. */
export function describeReserves(
  run: Run,
  dataset: Dataset,
  measure: TonnageMeasure,
  all: ReserveTable,
  covered?: ReserveTable & { part: number },
): Pick<Outcome, "findings" | "keyFigures" | "cautions" | "listingNotes"> {
  const [{ cutoffs, total, support }, { name, unit }] = [covered ?? all, variableIn({ run, dataset })];
  const fraction = measure === "tonnes" ? MASS_FRACTIONS.get(unit ?? "") : undefined;
  const inWords = (amount: number): string =>
    measure === "tonnes"
      ? inTonnes(amount)
      : measure === "volume"
        ? `a volume of ${amountIn(undefined, toDigits(amount))}`
        : percent(amount);

  const k = cutoffs.length >> 1;
  const [cutoff, amount, grade] = [
    amountIn(unit, cutoffs[k], 9),
    inWords(total.tonnage[k]),
    amountIn(unit, total.grade[k]),
  ];
  const [ground, isAny] = [covered ? "the ground that the samples cover" : "the model", total.tonnage[k] > 0];
  const findings = [
    !isAny
      ? `Above a cutoff of ${cutoff}, ${ground} holds nothing.`
      : measure === "share"
        ? `Of ${ground}, ${amount} is above a cutoff of ${cutoff}, at a mean of ${grade}.`
        : `Above a cutoff of ${cutoff}, ${ground} holds ${amount} at a mean of ${grade}${fraction ? `, with ${inTonnes(fraction * total.metal[k])} of ${name}` : ""}.`,
  ];
  if (covered) {
    if (inWords(all.total.tonnage[k]) !== amount)
      findings.push(`With the rest, which is extrapolated, it would be ${inWords(all.total.tonnage[k])}.`);
    const tonnage = total.tonnage.map((own) => own * covered.part);
    run.tell("Covered", findings.join("\n"), { coveredTable: { cutoff: cutoffs, tonnage, grade: total.grade } });
  }
  const isFlat =
    measure !== "share" && !dataset.samples.z && (run.settings.tonnage ?? run.settings.volume) === undefined;
  return {
    findings,
    keyFigures: isAny
      ? [
          [amount, `above ${cutoff}${covered ? " on covered ground" : ""}`],
          [grade, "mean above that cutoff"],
        ]
      : [],
    cautions: [
      ...(support === "points" || support === "realizations" ? [OF_POINTS] : []),
      ...(isFlat ? [OF_PLANS] : []),
    ],
    listingNotes: tableNotes(run, all, covered, measure, fraction),
  };
}
