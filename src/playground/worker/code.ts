// Values written as JavaScript.
import { isRecord } from "../../checks/options.js";

/** Plain data as a literal on one line. Keys whose values are `undefined` are left out. */
export function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  return isRecord(value) ? `{ ${propertiesOf(value).join(", ")} }` : JSON.stringify(value);
}

function propertiesOf(options: object): string[] {
  return Object.entries(options).flatMap(([key, item]) => (item === undefined ? [] : `${key}: ${literal(item)}`));
}

/** A call with one object: the properties already `written`, then `options`. */
export function call(name: string, written: string[], options: object = {}): string {
  return `${name}({ ${[...written, ...propertiesOf(options)].join(", ")} })`;
}
