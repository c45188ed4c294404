// Warnings, for a reader who has only the report and can change nothing.
import { counted } from "../checks/errors.js";
import type { WarningCode } from "../checks/warnings.js";
import type { ReportWarning } from "./chapter.js";

/** These are about the making of files, or about what the closing table says anyway. */
const UNSAID = new Set([
  "default-search",
  "subsampled",
  "model-rescaled",
  "columns-replaced",
  "not-georeferenced",
  "projected",
]);

const places = (count: number | undefined): string => (count === undefined ? "some places" : counted(count, "place"));
const ROUGH_TAILS =
  "The method describes these values only roughly, so chances of very high or very low values are approximate.";

/** For the warnings whose cause is written for a specialist. */
const PLAIN: Partial<Record<WarningCode, (count?: number) => string>> = {
  "ill-conditioned": () =>
    "The calculation was unstable in places, as it is when samples lie very close together under a very smooth model. Estimates there may be erratic.",
  unestimated: (count) => `No value could be given at ${places(count)}.`,
  "fit-doubtful": () =>
    "The samples do not settle how the values change with distance, so the model is uncertain, and so are the stated errors.",
  "samples-moved": () => "Samples were moved to the centres of their cells for the simulation.",
  "embedding-inexact": () => "The simulated maps follow the model only approximately.",
  "few-strata": () => "There were few simulations for the way in which they were drawn.",
  "tied-values": () =>
    "Many samples have exactly the same value, which this method handles poorly. Chances near that value are approximate.",
  "few-terms": () => ROUGH_TAILS,
  "not-monotonic": () => ROUGH_TAILS,
  "sparse-class": () => "Some classes of values have very few samples, so their chances are poorly known.",
  "support-doubtful": () =>
    "The results may not hold for blocks of the size that would be mined or treated, which vary less than samples do.",
  "unbounded-moment": () => "Nothing limits the highest values, so means and spreads may be overstated.",
  "table-doubtful": () =>
    "The samples say little about how the values change with distance, so the stated errors are uncertain.",
  "markov-invalid": () =>
    "The second variable does not relate to the first as the method assumes, so the stated errors are uncertain.",
  "beyond-samples": () =>
    "A level was asked about that lies beyond the sampled values. Its chances are an assumption: a chance of zero does not rule it out.",
  "histogram-missed": () => "The simulated maps do not have the same spread of values as the samples.",
  "variogram-missed": () => "The simulated maps are not as rough or as smooth as the model says they should be.",
  "one-sided-search": () =>
    "Many estimates rest on the samples of one line or hole, which can leave stripes in the map.",
  "negative-estimates": (count) =>
    `The estimate is below zero at ${places(count)}, though no sample is. Read those as zero or very low.`,
};

/** A cause such as "Skipped 3 samples for…" has no subject. */
const inThePassive = (cause: string): string =>
  cause
    .replace(" for a missing coordinate, value or other number in use", " for lack of a value or a coordinate")
    .replace(/^(Skipped|Merged) ([\d,]+) (\w+)/, (_, verb: string, count: string, noun: string) =>
      [count, noun, count === "1" ? "was" : "were", verb === "Merged" ? "merged" : "left out"].join(" "),
    );

/** The cures are left out. A warning that is only a message opens with its cause. */
export function cautionsOf(warnings: ReportWarning[]): string[] {
  const cautions = warnings
    .filter(({ code }) => !UNSAID.has(code))
    .map(({ code, message, cause = message.split(/(?<=\.) (?=[A-Z])/)[0], count, domain, place }) => {
      const plain = PLAIN[code as WarningCode]?.(count);
      const where = place ?? (plain && domain !== undefined ? `In ${domain}` : undefined);
      return (where ? `${where}: ` : "") + (plain ?? inThePassive(cause).replace("got NaN", "got no value"));
    });
  return [...new Set(cautions)];
}
