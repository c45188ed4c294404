// What each target weighs, and the class that it counts in.
import type { Numbers } from "../arrays/columns.js";
import { readLabels } from "../arrays/labels.js";
import type { Labels } from "../arrays/labels.js";
import { readMap } from "../arrays/maps.js";
import { counted, invalid, pastLimit } from "../checks/errors.js";
import { MAX_VALUE } from "../checks/limits.js";
import { checkNumber, isList } from "../checks/options.js";

/** Each is one number, or a map. With none of them, amounts are per tonne, also in the totals. */
export interface TonnesOptions {
  /** The tonnes in each target. */
  tonnage?: number | Numbers;
  /** With `density`, in place of `tonnage`. Without it, amounts are volumes. */
  volume?: number | Numbers;
  density?: number | Numbers;
  /** The part of each target that counts, from 0 to 1, such as that inside a wireframe. */
  share?: number | Numbers;
}

export const TONNES_OPTIONS = ["tonnage", "volume", "density", "share"] as const;

/** Nothing if none of the options is given. */
export function readTonnes(options: TonnesOptions, length: number): Float64Array | undefined {
  const given = TONNES_OPTIONS.filter((name) => options[name] !== undefined);
  if (given[0] === "tonnage" && (given[1] === "volume" || given[1] === "density"))
    throw invalid(given[1], "cannot go with tonnage, which is volume times density.", "Give one or the other.");
  if (given[0] === "density") throw invalid("volume", "is required beside a density.");
  const factors = given.map((name) => {
    const [own, max] = [options[name], name === "share" ? 1 : MAX_VALUE];
    if (!isList(own)) return new Float64Array(length).fill(checkNumber(own, name, { above: 0, max }));
    const map = readMap(own, name, { like: { length, path: "each map" }, min: 0 });
    const stray = map.findIndex((factor) => factor > max * (1 + 1e-9));
    if (stray >= 0) throw invalid(`${name}[${stray}]`, `is ${map[stray]}, above 1.`, "Give shares, not percentages.");
    return map;
  });
  return factors.length ? factors.reduce((product, map) => product.map((own, i) => own * map[i])) : undefined;
}

const MOST_CLASSES = 10_000;

/** The classes in the order in which they first appear, and each target's. Those with no label come last, as "". */
export function readClasses(labels: Labels, length: number): { names: string[]; classOf: Int32Array } {
  const names: string[] = [];
  const codes = readLabels(labels, "by", { length, path: "each map" }, names);
  if (codes.includes(NaN)) names.push("");
  const classOf = Int32Array.from(codes, (code) => (Number.isNaN(code) ? names.length - 1 : code));
  if (names.length <= MOST_CLASSES) return { names, classOf };
  throw pastLimit(
    "by",
    `has ${counted(names.length, "class", "classes")}`,
    MOST_CLASSES,
    "Give classes, not measurements.",
  );
}
