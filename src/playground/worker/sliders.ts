// A model as the sliders show it, and as they change it.
import { sum } from "d3-array";
import type { Model, Structure } from "../../index.js";
import type { Scope, SliderValues } from "../protocol.js";

export const short = (value: number, digits = 3): number => Number(value.toPrecision(digits));

/** A model that is all nugget is lent a structure with no sill. */
const structuresOf = ({ structures }: Model, { extent }: Scope): Structure[] =>
  structures.length ? structures : [{ type: "spherical", sill: 0, range: extent / 3 || 1 }];

function geometryOf({ range, azimuth = 0 }: Structure): Omit<SliderValues, "nugget" | "sill"> {
  const [major, minor = major, vertical = minor] = [range].flat().map((length) => length ?? Infinity);
  return { range: major, azimuth, minor: 100 * (minor / major), vertical: 100 * (vertical / major) };
}

/** The sill is that of all structures, and the geometry that of the one with the largest. */
function exactValues(model: Model, scope: Scope): SliderValues {
  const structures = structuresOf(model, scope);
  const main = structures.reduce((most, next) => (next.sill > most.sill ? next : most));
  return { nugget: model.nugget ?? 0, sill: sum(structures, ({ sill }) => sill), ...geometryOf(main) };
}

export function slidersOf(fitted: Model, changes: Partial<SliderValues>, scope: Scope): SliderValues {
  const rounded = Object.entries(exactValues(fitted, scope)).map(([name, value]) => [name, short(value)]);
  return { ...(Object.fromEntries(rounded) as SliderValues), ...changes };
}

/** Nested structures keep the proportions of their sills and of their ranges. */
export function changedModel(fitted: Model, changes: Partial<SliderValues>, scope: Scope): Model {
  if (Object.keys(changes).length === 0) return fitted;
  const before = exactValues(fitted, scope);
  const after = { ...before, ...changes };
  const scaled = (own: number, name: "sill" | "range"): number =>
    short(after[name] * (before[name] ? own / before[name] : 1), 12);
  const structures = structuresOf(fitted, scope).map((structure): Structure => {
    const own = geometryOf(structure);
    const { azimuth, minor, vertical } = { ...own, ...changes };
    const [sill, range] = [scaled(structure.sill, "sill"), scaled(own.range, "range")];
    const shares = [100, minor, vertical].slice(0, scope.dimensions);
    if (shares.every((share) => share === 100))
      return { ...structure, sill, range, azimuth: undefined, dip: undefined, rake: undefined };
    const lengths = shares.map((share) => (share === Infinity ? null : short((range * share) / 100, 12)));
    return { ...structure, sill, range: lengths, azimuth };
  });
  return { nugget: after.nugget, structures };
}
