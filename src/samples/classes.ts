// The classes of a covariate as a drift sees them: those that some sample has.
import { counted, invalid, show } from "../checks/errors.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { isMasked } from "../grids/targets.js";
import type { TargetSet } from "../grids/targets.js";
import { classColumn } from "../space/covariates.js";
import { columnOf } from "./samples.js";
import type { SampleTable } from "./samples.js";
import { listed } from "./strays.js";

/** With more classes than this, and fewer than two samples to each, names that are numbers are no names. */
const MOST_NUMBERED = 8;

/** For each covariate with classes, the codes that occur among the samples, in the order of their names. */
export function sampledClasses(samples: SampleTable): Map<string, number[]> {
  return new Map(
    [...(samples.classes ?? [])].map(([name, labels]) => {
      const codes = [...new Set(columnOf(samples, classColumn(name)))].sort((a, b) => (labels[a] < labels[b] ? -1 : 1));
      if (codes.length > Math.max(MOST_NUMBERED, samples.count / 2) && codes.some((code) => +labels[code]))
        throw invalid(
          `${samples.path}.covariates.${name}`,
          `is text, and makes ${codes.length} classes of ${counted(samples.count, "sample")}.`,
          "Convert text with Number().",
        );
      return [name, codes];
    }),
  );
}

/** The warning `unsampled-class`, for each covariate of which some targets have a class that no sample has. */
export function unsampledClassWarnings(samples: SampleTable, targets: TargetSet): Warning[] {
  return [...(targets.classes ?? [])].flatMap(([name, labels]) => {
    const sampled = new Set(columnOf(samples, classColumn(name)));
    const codes = columnOf(targets, classColumn(name)).filter(
      (code, i) => code >= 0 && !sampled.has(code) && !isMasked(targets, i),
    );
    const count = codes.length;
    if (count === 0) return [];
    const names = listed([...new Set(codes)].map((code) => show(labels[code])));
    const cause = `No sample has the ${name} ${names} of ${counted(count, "target")}, so its mean is unknown.`;
    return warningOf("unsampled-class", cause, ["Spell it as the samples do.", "Join it to a like class."], { count });
  });
}
