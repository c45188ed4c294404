// Lists of maps, each with one number per target.
import { counted, invalid, pastLimit } from "../checks/errors.js";
import { DATA_VALUE, MAX_TARGETS, MAX_VALUE } from "../checks/limits.js";
import { checkList, checkNumberList } from "../checks/options.js";
import { allocateDoubles, readColumn } from "./columns.js";
import type { ColumnLength, ColumnRule } from "./columns.js";

const MAX_REALIZATIONS = 1_000_000;
/** The most thresholds, quantiles or cutoffs. */
export const MAX_LEVELS = 10_000;

/** The most numbers in the maps of one result. */
const MAX_RESULT = 2 * MAX_TARGETS;

function isWithin(column: Float64Array, min: number): boolean {
  for (let i = 0; i < column.length; i++) if (column[i] < min || column[i] > MAX_VALUE) return false;
  return true;
}

/** As `readColumn`, but a valid Float64Array is not copied, since maps may fill the memory. It must not be changed. */
export function readMap(map: unknown, path: string, rule: Pick<ColumnRule, "like" | "min"> = {}): Float64Array {
  const { like, min = -MAX_VALUE } = rule;
  const isReady = map instanceof Float64Array && (!like || map.length === like.length) && isWithin(map, min);
  return isReady ? map : readColumn(map, path, rule);
}

/** A list of maps of one length. */
export function readMaps(maps: unknown, path: string, fewest = 1, most = MAX_REALIZATIONS): Float64Array[] {
  const [first, ...others] = checkList(maps, path, fewest, most);
  if (typeof first === "number")
    throw invalid(path, "must be a list of arrays, one per map.", "Wrap a single map in [ ].");
  const map = readMap(first, `${path}[0]`);
  const like = { length: map.length, path: `${path}[0]` };
  return [map, ...others.map((other, i) => readMap(other, `${path}[${i + 1}]`, { like }))];
}

/** The option `name`, a single map, or else the option `realizations`, as a list of maps. */
export function readMapOrRealizations(
  name: string,
  map: unknown,
  realizations: unknown,
  like: ColumnLength,
): Float64Array[] {
  if (realizations === undefined) return [readMap(map, name, { like })];
  if (map !== undefined) throw invalid("realizations", `and ${name} are both given.`, "Give one of the two.");
  const maps = readMaps(realizations, "realizations");
  readMap(maps[0], "realizations[0]", { like });
  return maps;
}

export function checkThresholds(thresholds: unknown, path: string): Float64Array {
  const list = checkNumberList(thresholds, path, DATA_VALUE, 1, MAX_LEVELS);
  const fault = list.findIndex((threshold, k) => threshold <= list[k - 1]);
  if (fault < 0) return Float64Array.from(list);
  const cure = "Give the thresholds in ascending order, with no repeats.";
  throw invalid(`${path}[${fault}]`, `is ${list[fault]}, which is not above ${list[fault - 1]}.`, cure);
}

/** Refuses a result of too many numbers, which the option at `path` decides. */
export function requireRoomForMaps(mapCount: number, length: number, path: string): void {
  if (mapCount * length <= MAX_RESULT) return;
  const size = `${counted(mapCount, "map")} of ${counted(length, "target")}`;
  throw pastLimit(path, `would need ${size}, or ${counted(mapCount * length, "number")}`, MAX_RESULT, "Ask for fewer.");
}

export function allocateMaps(mapCount: number, length: number, path: string): Float64Array[] {
  requireRoomForMaps(mapCount, length, path);
  // Array.from would cost a single point as much as its search.
  const maps: Float64Array[] = [];
  while (maps.length < mapCount) maps.push(allocateDoubles(length, path));
  return maps;
}
