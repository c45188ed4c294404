// Options as they are at the moment of a call, in a form that can be sent to a worker.
import { counted, invalid, pastLimit, show } from "../checks/errors.js";
import { MAX_TARGETS } from "../checks/limits.js";
import { childPath } from "../checks/options.js";

const DEEPEST = 100;

const isPrimitive = (value: unknown): boolean =>
  value === null || !["object", "function", "symbol"].includes(typeof value);

/** Its own fields, and those that it inherits or its class computes, such as the `length` of a list. */
export function fieldsOf(record: object): Record<string, unknown> {
  const keys = new Set(Object.keys(record));
  for (let at = Object.getPrototypeOf(record); at && Object.getPrototypeOf(at); at = Object.getPrototypeOf(at)) {
    for (const [key, { get, enumerable }] of Object.entries(Object.getOwnPropertyDescriptors(at)))
      if (get || enumerable) keys.add(key);
  }
  return Object.fromEntries([...keys].map((key) => [key, (record as Record<string, unknown>)[key]]));
}

/** Only its own items, where a structured clone would take the whole buffer under it. */
function copyTypedArray(array: ArrayBufferView): object {
  if (array instanceof DataView) return {};
  const kind = (array as Float64Array)[Symbol.toStringTag];
  return new globalThis[kind](array as Float64Array);
}

/** A deep copy in plain objects, arrays and typed arrays. Unlike `structuredClone`, it reads through a `Proxy`. */
export function snapshot<Value>(whole: Value): Value {
  const copies = new Map<unknown, unknown>();
  const copy = (value: unknown, path: string, depth: number): unknown => {
    if (isPrimitive(value)) return value;
    if (copies.has(value)) return copies.get(value);
    if (typeof value !== "object") throw invalid(path, `is ${show(value)}, and only data can be sent to a worker.`);
    if (depth > DEEPEST) throw invalid(path.slice(0, 60), `is nested more than ${DEEPEST} deep.`);
    const remembered = <Copy>(made: Copy): Copy => (copies.set(value, made), made);
    if (ArrayBuffer.isView(value)) return remembered(copyTypedArray(value));
    if (Array.isArray(value)) {
      if (value.length > MAX_TARGETS) throw pastLimit(path, `has ${counted(value.length, "item")}`, MAX_TARGETS);
      const list = remembered(new Array<unknown>(value.length));
      value.forEach((item, i) => (list[i] = isPrimitive(item) ? item : copy(item, `${path}[${i}]`, depth + 1)));
      return list;
    }
    const record = remembered({});
    for (const [key, given] of Object.entries(fieldsOf(value as object))) {
      const field = copy(given, childPath(path, key), depth + 1);
      // An assignment would take a field named __proto__ for the prototype.
      Object.defineProperty(record, key, { value: field, enumerable: true, writable: true, configurable: true });
    }
    return record;
  };
  return copy(whole, "", 0) as Value;
}

/** The buffers of all typed arrays in plain data. */
export function buffersIn(data: unknown): Set<ArrayBuffer> {
  const [buffers, seen] = [new Set<ArrayBuffer>(), new Set<unknown>([data])];
  for (const value of seen) {
    if (ArrayBuffer.isView(value)) buffers.add(value.buffer as ArrayBuffer);
    else if (!isPrimitive(value))
      for (const item of Array.isArray(value) ? value : Object.values(value as object))
        if (!isPrimitive(item)) seen.add(item);
  }
  return buffers;
}
