// One date as people write it. Each spelling is put into ISO 8601, which date-fns checks and counts.
import { parseISO } from "date-fns/parseISO";
import { isWeekday, monthNamed } from "./calendar-words.js";

export const DATE_ORDERS = ["day-month", "month-day", "year-month-day"] as const;
/** How to read a date such as 01/03/05. One that starts with a year of four digits needs none. */
export type DateOrder = (typeof DATE_ORDERS)[number];

/** Milliseconds since 1970 under each order; `NaN` where that makes a date that does not exist. */
export type DateReadings = Record<DateOrder, number>;

export const MILLISECONDS_A_DAY = 86_400_000;
/** A year of two digits is in the hundred years from this one, whatever today's date is. */
const FIRST_SHORT_YEAR = 1950;

const ZONE = "(?: ?(?:Z|UTC|GMT))?(?: ?([-+])(\\d\\d?)(?::?([0-5]\\d))?)?";
const HALF_DAY = "(?: ?([AP])\\.? ?M\\.?)?";
/** `T1230` and `T12`; or after a blank `12:30`, `12h30` and `3 PM`. */
const CLOCK = /* @__PURE__ */ new RegExp(
  `(?:(?<=\\d)T(?=\\d\\d)|(?:,? |[_:](?=\\d\\d:\\d\\d:))(?:at )?(?=\\d\\d?(?:[:h]\\d\\d| ?[AP]\\.? ?M)))` +
    `(\\d\\d?)(?:[:h]?(\\d\\d)(?::?(\\d\\d(?:[.,]\\d+)?))?)?${HALF_DAY}${ZONE}$`,
  "i",
);
/** 20050301, and with more or fewer parts from 200503 to 20050301123000. */
const DIGITS_ALONE = /^((?:1[89]|2[01])\d\d)(\d\d)(\d\d)?(\d{2}|\d{4}|\d{6})?$/;
const WEEK_OR_ORDINAL = /^\d{4}(?:-?W\d\d(?:-?\d)?|-\d{3})$/;
/** What stands between the parts of a date, as in "1st of March, 2005" and "1 de marzo de 2005". */
const SEPARATOR =
  /(?:(?<=\d)(?:st|nd|rd|th|er|o)(?!\p{L})| (?:of|del?)(?= )|[-/., ])+|(?<=\d)(?=\p{L})|(?<=\p{L})(?=\d)/iu;

const padded = (part: string | number): string => String(part).padStart(2, "0");

/** The zone is always stated, or the library would take the machine's. */
function isoClock([, hour, minute = "00", second = "00", half, sign, ...offset]: string[]): string | undefined {
  const [offsetHours = "0", offsetMinutes = "0"] = offset;
  if ((half && Number(hour) > 12) || Number(offsetHours) > 14) return undefined;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : hour;
  return `${padded(hours)}:${minute}:${second}${sign ?? "+"}${padded(offsetHours)}:${padded(offsetMinutes)}`;
}

function isoDay(year: string, month: string | number, day: string): string {
  const full = year.length === 2 ? FIRST_SHORT_YEAR + ((Number(year) + 100 - (FIRST_SHORT_YEAR % 100)) % 100) : year;
  return `${full}-${padded(month)}-${padded(day)}`;
}

/** A day in ISO 8601: one if its spelling leaves no doubt, or else one for each of `DATE_ORDERS`. */
function isoDays(text: string): string[] | undefined {
  if (WEEK_OR_ORDINAL.test(text)) return [text];
  const [, firstWord, rest] = /^([\p{L}-]+)\.?,? (.*\d.*)/u.exec(text) ?? [];
  const parts = (firstWord && isWeekday(firstWord) ? rest : text).replace(/\.$/, "").split(SEPARATOR);
  // n is a number of one or two digits, Y one of four, and M a word.
  const shape = parts.map((part) => (/^\d\d?$/.test(part) ? "n" : /^\d{4}$/.test(part) ? "Y" : "M")).join("");
  if (!/^(?:Y[nM]n?|[nM]Y|(?:nn|nM|Mn)[nY])$/.test(shape)) return undefined;
  const word = parts[shape.indexOf("M")];
  const month = word !== undefined && /^\p{L}+$/u.test(word) ? monthNamed(word) : undefined;
  if (word !== undefined && month === undefined) return undefined;
  const [first, second, third] = parts;
  // 2005.03 is a number.
  if (parts.length === 2 && !month && !/[-/]/.test(text)) return undefined;
  if (shape[0] === "Y") return [isoDay(first, month ?? second, third ?? "1")];
  if (parts.length === 2) return [isoDay(second, month ?? first, "1")];
  if (third.length === 1) return undefined;
  if (shape[0] === "M") return [isoDay(third, month as number, second)];
  const dayFirst = isoDay(third, month ?? second, first);
  if (month && third.length === 4) return [dayFirst];
  const yearFirst = first.length === 2 && third.length === 2 ? isoDay(first, month ?? second, third) : "";
  return [dayFirst, month ? dayFirst : isoDay(third, first, second), yearFirst];
}

function readingsOf(days: string[], clock: string | undefined): DateReadings {
  const [dayFirst, monthFirst = dayFirst, yearFirst = dayFirst] = days.map((day) =>
    day && clock ? parseISO(`${day}T${clock}`).getTime() : NaN,
  );
  return { "day-month": dayFirst, "month-day": monthFirst, "year-month-day": yearFirst };
}

/** What a cell may mean, if it is spelt like a date. A time with no offset is in UTC. */
export function parseDate(cell: string): DateReadings | undefined {
  if (cell.length > 80) return undefined;
  const text = cell
    .normalize("NFKC")
    .replace(/\s+/g, " ")
    .replace(/[‐-–−]/g, "-")
    .trim()
    .replace(/^'/, "");
  const found = CLOCK.exec(text);
  const clock = found ? isoClock(found) : "00:00:00Z";
  const written = found ? text.slice(0, found.index) : text.replace(/(?<=\d)Z$/, "");
  const [, year, month, day = "01", time] = DIGITS_ALONE.exec(written) ?? [];
  if (time && found) return undefined;
  if (year) return readingsOf([isoDay(year, month, day)], time ? `${time}Z` : clock);
  const days = isoDays(written);
  return days && readingsOf(days, clock);
}
