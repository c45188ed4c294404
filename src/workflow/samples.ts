// From a table to samples, with the warnings that a front end gives of them.
import { extremes } from "../arrays/statistics.js";
import { show } from "../checks/errors.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import type { TableSamples } from "../io/tables/samples.js";

/** A warning of the library, of a reader or of a front end. */
export type FrontEndWarning = Omit<Warning, "code"> & { code: string };

/** Spreadsheets count days from 1900, which makes these 1954 to 2064. */
const SERIAL_DAYS = [20_000, 60_000];

function serialDateWarnings(column: string, times: Float64Array): FrontEndWarning[] {
  const [first, last] = extremes(times);
  if (!/date|datum/i.test(column) || !(first > SERIAL_DAYS[0] && last < SERIAL_DAYS[1])) return [];
  const cause = `${show(column)} holds numbers such as ${first}, as a spreadsheet keeps dates.`;
  return [warningOf("times-as-numbers", cause, "To have them read as dates, format them so and save the file again.")];
}

/** Of what `toSamples` gave. That coordinates are degrees needs no warning if they are taken so, or will be projected. */
export function warningsOfSamples(
  { samples, columns, geographic, timeKind, warnings }: TableSamples<unknown>,
  isProjected = false,
): FrontEndWarning[] {
  return [
    ...warnings.filter(({ code }) => code !== "geographic" || !(geographic || isProjected)),
    ...(samples.t && timeKind === "numbers" ? serialDateWarnings(columns.t ?? "", samples.t) : []),
  ];
}
