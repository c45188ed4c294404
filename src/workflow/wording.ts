// Numbers, models and searches in words.
import { extremes } from "../arrays/statistics.js";
import { counted } from "../checks/errors.js";
import type { PlainSearches } from "../estimation/cokriging/searches.js";
import { stretchesOf } from "../io/column.js";
import type { Column } from "../io/column.js";
import type { SavedModel, TimeKind } from "../io/index.js";
import { isTable } from "../models/covariance.js";
import type { Extent, SpaceTimeStructure } from "../models/model.js";

/** So many significant digits, but every digit before the point. */
export function roundedTo(digits: number, value: number): string {
  if (Number.isNaN(value)) return "–";
  const size = Math.abs(value);
  if (size >= 1e15 || (size < 1e-5 && size > 0)) return value.toExponential(3);
  return String(size >= 1000 ? Math.round(value) : Number(value.toPrecision(digits)));
}

export const rounded = (value: number): string => roundedTo(4, value);

export const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

export function describeValues(column: Column): { text: string } & Record<"count" | "min" | "mean" | "max", number> {
  let [min, max, count, sum] = [Infinity, -Infinity, 0, 0];
  for (const values of stretchesOf(column)) {
    const [least, most] = extremes(values);
    [min, max] = [Math.min(min, least), Math.max(max, most)];
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i])) continue;
      count++;
      sum += values[i];
    }
  }
  const text = count ? `${rounded(min)} to ${rounded(max)}, mean ${rounded(sum / count)}` : "no values";
  return { text, count, min, mean: sum / count, max };
}

type Sills = number | number[][];

const sillsOf = (sills: Sills): string =>
  typeof sills === "number" ? rounded(sills) : `[${sills.map((row) => row.map(rounded).join(" ")).join("; ")}]`;

function describeParameters(parameters: Record<string, Extent | null>, unit: string, timeUnit: string): string[] {
  const units: Record<string, string> = { range: unit, scale: unit, timeRange: timeUnit, timeScale: timeUnit };
  return Object.entries(parameters).map(([name, value]) => {
    if (value === null) return "the same everywhere";
    const lengths = [value].flat().map((length) => (length === null ? "unbounded" : rounded(length)));
    const suffix = units[name] ?? (["azimuth", "dip", "rake"].includes(name) ? "°" : "");
    return `${snakeCase(name).replace("_", " ")} ${lengths.join(" x ")}${suffix}`;
  });
}

function describeInTime({ type, ...parameters }: NonNullable<SpaceTimeStructure["time"]>, unit: string): string {
  if (type === "nugget") return "new at each time";
  return `in time ${type} with ${describeParameters(parameters, unit, unit).join(" and ")}`;
}

function describeStructure(
  { type, sill, time, ...geometry }: Omit<SpaceTimeStructure, "sill"> & { sill: Sills },
  unit: string,
  timeUnit: string,
): string {
  const parts = [`sill ${sillsOf(sill)}`, ...describeParameters(geometry, unit, timeUnit)];
  if (time) parts.push(describeInTime(time, timeUnit));
  const isOffset = type === "nugget" && geometry.range !== null && geometry.scale !== null;
  return `${isOffset ? "station offset" : type} (${parts.join(", ")})`;
}

export function describeModel(model: SavedModel, geographic: boolean, timeKind?: TimeKind): string {
  if (isTable(model)) return `a covariance table of ${model.reach.map((steps) => 2 * steps + 1).join(" x ")} lags`;
  const structures = model.structures.map((structure) =>
    describeStructure(structure, geographic ? " km" : "", timeKind === "dates" ? " days" : ""),
  );
  return [`nugget ${sillsOf(model.nugget ?? 0)}`, ...structures].join(timeKind ? "\n+ " : " + ");
}

export function describeSearch(search: PlainSearches): string {
  if (Array.isArray(search)) return search.map(describeSearch).join("; then ");
  if (search === "all") return "all samples";
  const { maxPoints, maxPerSector, maxPerGroup, minPoints, minGroups, radius, followModel, tiers } = search;
  const parts = [
    maxPoints !== undefined && `the nearest ${counted(maxPoints, "sample")}`,
    maxPerSector !== undefined && `up to ${counted(maxPerSector, "sample")} from each side`,
    maxPerGroup !== undefined && `up to ${maxPerGroup} from each hole`,
    minPoints !== undefined && minPoints > 1 && `at least ${minPoints}`,
    minGroups !== undefined && `from at least ${counted(minGroups, "hole")}`,
    radius !== undefined && `within ${[radius].flat().map(rounded).join(" x ")}`,
    search.timeRadius !== undefined &&
      (search.timeRadius ? `within ${rounded(search.timeRadius)} in time` : "of the same time"),
    search.distancePerTime !== undefined && `with a unit of time as a distance of ${rounded(search.distancePerTime)}`,
    followModel && "along the model's axes",
    tiers && "with some from further off",
  ];
  return parts.filter(Boolean).join(", ") || "all samples";
}
