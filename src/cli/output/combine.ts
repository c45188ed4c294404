// The outcomes of a run's variables as one, with the layers that `--layers` chooses.
import { show } from "../../checks/errors.js";
import { countOf } from "../run/collect.js";
import type { Listing } from "../run/wording.js";
import { UsageError } from "../settings/failures.js";
import { layersByTime } from "./dated.js";
import { layersOfTargets, withinShares } from "./maps.js";
import type { MapLayer } from "./maps.js";
import type { CombinedOutcome, Finished } from "./outcome.js";

const nameIn = ({ run: { among } }: Finished, name: string): string => (among ? `${among.variable}_${name}` : name);

/** A name with no variable before it chooses that layer of each, and one with no time after it that of every time. */
function chosenLayers(parts: Finished[]): MapLayer[] {
  const [{ run, maps, dataset }] = parts;
  if (!maps) return [];
  const ofVariables = parts.flatMap((part) =>
    (part.maps ? withinShares({ ...part.maps, layers: layersByTime(part.maps, part.dataset) }) : []).map((layer) => ({
      names: [layer.name, layer.time?.series.name ?? layer.name].flatMap((name) => [name, nameIn(part, name)]),
      layer: { ...layer, name: nameIn(part, layer.name), dataset: part.dataset },
    })),
  );
  const marks = layersOfTargets(maps).flatMap((mark) =>
    (mark.values.length > countOf(maps.targets) ? layersByTime({ ...maps, layers: [mark] }, dataset) : [mark]).map(
      (layer) => ({ names: [layer.name, mark.name], layer }),
    ),
  );
  const all = [...ofVariables, ...marks];
  const chosen = run.settings.layers?.flatMap((name) => {
    const found = all.filter(({ names }) => names.includes(name));
    if (found.length) return found;
    const names = [...new Set(all.map(({ names }) => names[names.length - 1]))].slice(0, 30);
    const dated = maps.times ? `, or one time of them, such as ${all[0].layer.name}` : "";
    throw new UsageError(`--layers has ${show(name)}, but the layers are ${names.join(", ")}${dated}.`);
  });
  return (chosen ?? all).map(({ layer }) => layer);
}

/** Rows about the same sites go side by side. Others go one below another, each with the name of its variable. */
function joinedRows(parts: Finished[]): Listing | undefined {
  const [first, all] = [parts[0], parts.map(({ rows = {} }) => rows)];
  if (!first.rows) return undefined;
  if (first.sites)
    return Object.fromEntries(
      all.flatMap((rows, k) => Object.entries(rows).map(([name, column]) => [nameIn(parts[k], name), column])),
    );
  const filled = <Item>(rows: Listing, item: Item): Item[] => new Array<Item>(Object.values(rows)[0].length).fill(item);
  const names = [...new Set(all.flatMap((rows) => Object.keys(rows)))];
  return {
    variable: all.flatMap((rows, k) => filled(rows, parts[k].dataset.columns.value)),
    ...Object.fromEntries(
      names.map((name) => [name, all.flatMap((rows) => [...(rows[name] ?? filled(rows, NaN))] as number[])]),
    ),
  };
}

export function combine(given: Finished[]): CombinedOutcome {
  const layers = chosenLayers(given);
  const parts = given.map((part, k) => {
    const own = layers.filter(({ dataset }) => (dataset ? dataset === part.dataset : k === 0));
    return { ...part, maps: part.maps && { ...part.maps, layers: own } };
  });
  const [first] = parts;
  const { title } = first.run.settings;
  if (parts.length === 1) {
    const only = { ...first, title: title ?? first.title };
    return { ...only, parts: [only] };
  }
  const others = parts.slice(1).map(({ dataset }) => dataset.columns.value);
  return {
    ...first,
    title: title ?? new Intl.ListFormat("en-GB").format([first.title, ...others]),
    maps: first.maps && { ...first.maps, layers },
    rows: joinedRows(parts),
    plots: parts.flatMap(({ plots }) => plots),
    parts,
  };
}
