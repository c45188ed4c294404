// Features with their system, which is what every vector format is read into.
import { cureBy } from "../../checks/cures.js";
import { counted, invalid, show } from "../../checks/errors.js";
import { MAX_SAMPLES } from "../../checks/limits.js";
import { checkChoice, checkList, checkRecord, isList } from "../../checks/options.js";
import { warningOf } from "../../checks/warnings.js";
import type { Crs } from "../../projection/crs.js";
import { unreadable } from "../problems.js";
import type { FileWarning } from "../problems.js";
import { listNames, matchName } from "../tables/names.js";

export interface Feature {
  /** As in GeoJSON, and not yet checked. */
  geometry: unknown;
  properties: Record<string, unknown>;
}

export interface Layer {
  features: Feature[];
  crs?: Crs;
  /** Whether it is in WGS 84 unless its numbers say otherwise, as GeoJSON is that names no system. */
  isCrsAssumed?: boolean;
  warnings?: FileWarning[];
}

export type GeometryKind = "points" | "polygons";

const KINDS: Record<string, GeometryKind | "lines"> = { Point: "points", LineString: "lines", Polygon: "polygons" };
const TYPES = Object.keys(KINDS).flatMap((type) => [type, `Multi${type}`]);

export interface GeometryPart {
  kind: GeometryKind | "lines";
  type: string;
  coordinates: unknown;
  path: string;
}

const isEmpty = (coordinates: unknown): boolean =>
  coordinates === null || (Array.isArray(coordinates) && coordinates.every((item) => isList(item) && isEmpty(item)));

/** A geometry, or those in a collection, less any that are empty. */
export function partsOf(geometry: unknown, path: string): GeometryPart[] {
  if (geometry === null || geometry === undefined) return [];
  const { type: given, coordinates, geometries } = checkRecord(geometry, path) as Record<string, unknown>;
  const type = checkChoice(given ?? null, `${path}.type`, [...TYPES, "GeometryCollection"]);
  if (type !== "GeometryCollection")
    return isEmpty(coordinates) ? [] : [{ kind: KINDS[type.replace("Multi", "")], type, coordinates, path }];
  const members = checkList(geometries, `${path}.geometries`, 0, MAX_SAMPLES);
  return members.flatMap((member, i) => partsOf(member, `${path}.geometries[${i}]`));
}

export const partsOfFeatures = ({ features }: Layer): GeometryPart[][] =>
  features.map(({ geometry }, i) => partsOf(geometry, `features[${i}].geometry`));

/** That of most features. A polygon with a point to label it is a polygon. */
export function commonestKind(layer: Layer): GeometryKind {
  const kinds = partsOfFeatures(layer).map((parts) => parts.map(({ kind }) => kind));
  const polygons = kinds.filter((held) => held.includes("polygons")).length;
  const points = kinds.filter((held) => held.includes("points") && !held.includes("polygons")).length;
  return polygons > 0 && polygons >= points ? "polygons" : "points";
}

/** Warns of the features that have other geometry alone, or refuses a file that has nothing else. */
export function checkKind(all: GeometryPart[][], wanted: GeometryKind): FileWarning[] {
  const others = all.filter((parts) => parts.length && !parts.some(({ kind }) => kind === wanted));
  if (others.length === 0) return [];
  const held = [...new Set(others.flat().map(({ kind }) => kind))].join(" and ");
  const count = others.length;
  if (all.some((parts) => parts.some(({ kind }) => kind === wanted)))
    return [
      warningOf("features-skipped", `${counted(count, "feature")} with ${held} but no ${wanted}: skipped.`, [], {
        count,
      }),
    ];
  const cure = wanted === "polygons" && held.includes("lines") ? "Turn the lines into polygons in a GIS." : [];
  throw unreadable(`The file holds no ${wanted.slice(0, -1)}, only ${held}.`, cure);
}

export function requireLayer(names: string[], wanted: unknown): string {
  const name = typeof wanted === "string" ? matchName(names, wanted) : undefined;
  if (name !== undefined) return name;
  throw invalid("layer", `is ${show(wanted)}, but the file has ${names.length ? listNames(names) : "no layers"}.`);
}

/** The layer that is named, or else the only one that can be meant. One with no `kind` may hold either. */
export function chooseLayer<Choice extends { name: string; kind?: string }>(
  layers: Choice[],
  { layer, geometry }: { layer?: string; geometry?: GeometryKind },
): Choice {
  const namesOf = (some: Choice[]): string[] => some.map(({ name }) => name);
  if (layer !== undefined) return layers[namesOf(layers).indexOf(requireLayer(namesOf(layers), layer))];
  const wanted = geometry ? [geometry] : ["points", "polygons"];
  const suited = layers.filter(({ kind }) => kind === undefined || wanted.includes(kind));
  const candidates = suited.length ? suited : layers;
  if (candidates.length === 1) return candidates[0];
  if (candidates.length === 0) throw unreadable("The file has no layer of features.");
  const what = `${suited.length ? counted(suited.length, "layer") : "no layer"} of ${wanted.join(" or ")}`;
  const cause = `The file has ${what}${suited.length ? ":" : " among"} ${listNames(namesOf(candidates))}.`;
  throw unreadable(cause, cureBy("layer", "Say which to read."), "layer");
}
