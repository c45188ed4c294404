// Results as trees of records and lists, which are put together from their parts.
import { isRecord } from "../checks/options.js";

/** The fields of both. Where both have one, records are joined in turn, and lists end to end. */
export function joinFields<First extends object, Second extends object>(first: First, second: Second): First & Second {
  const joined = { ...first } as Record<string, unknown>;
  for (const [name, field] of Object.entries(second)) {
    const earlier = joined[name];
    joined[name] = Array.isArray(earlier)
      ? earlier.concat(field)
      : isRecord(earlier)
        ? joinFields(earlier, field)
        : field;
  }
  return joined as First & Second;
}

/** The same records and lists, with `change` applied to each of the maps in them. */
export function eachMap<Maps, From = Float64Array>(maps: Maps, change: (map: From) => unknown): Maps {
  if (Array.isArray(maps)) return maps.map((item: unknown) => eachMap(item, change)) as Maps;
  if (!isRecord(maps)) return change(maps as unknown as From) as Maps;
  const changed: Record<string, unknown> = {};
  for (const name in maps) changed[name] = eachMap(maps[name], change);
  return changed as Maps;
}

/** The maps in records and lists, in the order in which `eachMap` visits them. */
export function mapsIn<Map = Float64Array>(maps: object): Map[] {
  const found: Map[] = [];
  eachMap(maps, (map: Map) => found.push(map));
  return found;
}
