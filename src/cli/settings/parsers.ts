// From the text of a flag, or its value in a job file, to a setting.
import { show } from "../../checks/errors.js";
import { isRecord } from "../../checks/options.js";
import type { Direction } from "../../index.js";
import { UsageError } from "./failures.js";

function refuse(wanted: string, given: unknown): never {
  throw new UsageError(`must be ${wanted}, not ${show(given)}.`);
}

export const isNumeric = (given: unknown): boolean =>
  typeof given === "number" || (typeof given === "string" && given.trim() !== "" && Number.isFinite(Number(given)));

export const text = (given: unknown): string =>
  typeof given === "string" && given !== "" ? given : refuse("text", given);
/** A word that the library checks against the choices of its option. */
export const choice = <Choice extends string>(given: unknown): Choice => text(given) as Choice;
export const number = (given: unknown): number => (isNumeric(given) ? Number(given) : refuse("a number", given));
export const numberOrText = (given: unknown): number | string => (isNumeric(given) ? Number(given) : text(given));
export const itemsOf = (given: unknown): unknown[] =>
  Array.isArray(given) ? given : typeof given === "string" ? given.replace(/,$/, "").split(",") : [given];
export const numbers = (given: unknown): number[] => itemsOf(given).map(number);
export const texts = (given: unknown): string[] => [given].flat().map(text);
export const isOn = (given: unknown): boolean => (typeof given === "boolean" ? given : refuse("true or false", given));
export const columnOrNone = (given: unknown): string | null =>
  given === "none" || given === null ? null : text(given);
export const textOrObject = (given: unknown): string | object =>
  typeof given === "object" && given !== null ? given : text(given);

export function oneOrMore(given: unknown): number | number[] {
  const list = numbers(given);
  return list.length === 1 && !Array.isArray(given) && !String(given).includes(",") ? list[0] : list;
}

/** A word, or JSON as text or as it stands in a job. The library checks the words and the fields. */
export function wordOrJson<Value>(given: unknown): Value {
  if (typeof given !== "string" || !/^[[{]/.test(given)) return textOrObject(given) as Value;
  try {
    return JSON.parse(given) as Value;
  } catch {
    return refuse("valid JSON, quoted from the shell", given);
  }
}

export function jsonObject<Value>(given: unknown): Record<string, Value> {
  const found = wordOrJson(given);
  return isRecord(found) ? (found as Record<string, Value>) : refuse("a JSON object", given);
}

/** Items written as `NAME=VALUE`. One with no name is refused, unless `nameOf` gives it one. */
export const pairs =
  (form: string, nameOf?: (value: string) => string) =>
  (given: unknown): [name: string, value: string][] => {
    const found = texts(given).map((item): [string, string] => {
      const [, name = nameOf?.(item), value = item] = /^([^=]+)=(.+)$/s.exec(item) ?? [];
      return name === undefined ? refuse(form, item) : [name, value];
    });
    const repeat = found.find(([name], i) => found.findIndex(([other]) => other === name) < i);
    if (repeat) throw new UsageError(`has the name ${show(repeat[0])} twice.`);
    return found;
  };

/** A direction with a longest lag of its own. */
export type LagDirection = Direction & { maxLag?: number };

/** Each is `AZIMUTH[/DIP[/LONGEST LAG]]`, or in a job an object. */
export function directions(given: unknown): LagDirection[] {
  return itemsOf(given).map((item) => {
    if (isRecord(item)) return item;
    const [azimuth, dip, maxLag, ...more] = (typeof item === "string" ? item.split("/") : [item]).map(number);
    if (more.length) refuse("an azimuth, perhaps with a dip and a longest lag, as in 45/-30/200", item);
    return { azimuth, ...(dip !== undefined && { dip }), ...(maxLag !== undefined && { maxLag }) };
  });
}

const DELIMITER_NAMES: Record<string, string> = { tab: "\t", "\\t": "\t", space: " " };

export const delimiter = (given: unknown): string =>
  Object.hasOwn(DELIMITER_NAMES, text(given)) ? DELIMITER_NAMES[text(given)] : text(given);
