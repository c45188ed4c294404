// Times that may not be what they seem.
import { show } from "../checks/errors.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";

/** Spreadsheets count days from 1900, which makes these 1954 to 2064. */
const SERIAL_DAYS = [20_000, 60_000];

/** For a column of plain numbers, which run from `first` to `last`. */
export function serialDateWarnings(
  column: string,
  [first, last]: number[],
): (Omit<Warning, "code"> & { code: "times-as-numbers" })[] {
  if (!/date|datum/i.test(column) || !(first > SERIAL_DAYS[0] && last < SERIAL_DAYS[1])) return [];
  const cause = `${show(column)} holds numbers such as ${first}, as a spreadsheet keeps dates.`;
  return [warningOf("times-as-numbers", cause, "To have them read as dates, format them so and save the file again.")];
}
