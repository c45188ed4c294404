// From features to a table: the coordinates of their points, then their properties.
import { MAX_SAMPLES } from "../../checks/limits.js";
import { checkList } from "../../checks/options.js";
import { buildTable, checkTableSize } from "../tables/table.js";
import type { Rows, Table, TableOptions } from "../tables/table.js";
import { cellWriter } from "../typed-cells.js";
import { unreadable } from "../problems.js";
import { checkKind, partsOfFeatures } from "./layer.js";
import type { Feature, Layer, GeometryPart } from "./layer.js";
import { systemOfLayer } from "./system.js";

interface Site {
  /** Empty when the feature has no geometry. */
  position: unknown[];
  properties: Feature["properties"];
  feature: number;
}

function positionsOf({ kind, type, coordinates, path }: GeometryPart): unknown[][] {
  if (kind !== "points") return [];
  const own = `${path}.coordinates`;
  if (type === "Point") return [checkList(coordinates, own, 2, 4)];
  return checkList(coordinates, own, 0, MAX_SAMPLES).map((item, i) => checkList(item, `${own}[${i}]`, 2, 4));
}

/** A file made from a table often keeps the columns that its points came from, perhaps rounded. */
function repeatsAxis(sites: Site[], key: string, axis: number): boolean {
  return sites.every(({ position, properties }) => {
    const [along, repeated] = [Number(position[axis]), Number(properties[key] ?? NaN)];
    return Number.isNaN(along) ? !repeated : Math.abs(repeated - along) <= 1e-6 * Math.max(Math.abs(along), 1);
  });
}

export function tableOfLayer(layer: Layer, options: TableOptions): Table {
  if (layer.features.length === 0) throw unreadable("The file has no features.");
  const parts = partsOfFeatures(layer);
  const skipped = checkKind(parts, "points");
  const sites = layer.features.flatMap(({ properties }, i) =>
    (parts[i].length ? parts[i].flatMap(positionsOf) : [[]]).map((position) => ({
      position,
      properties,
      feature: i + 1,
    })),
  );
  const located = sites.flatMap(({ position }) => (position.length ? [position] : []));
  const { crs, isInDegrees, warnings } = systemOfLayer(layer, located);
  const heights = new Set(
    located.map((position) => position[2]).filter((height) => Number.isFinite(Number(height ?? NaN))),
  );
  const axisCount = located.length === 0 ? 0 : heights.size > 1 ? 3 : 2;
  const axes = (isInDegrees ? ["longitude", "latitude", "altitude"] : ["x", "y", "z"]).slice(0, axisCount);

  const allKeys = new Set<string>();
  for (const { properties } of sites) for (const key of Object.keys(properties)) allKeys.add(key);
  checkTableSize(allKeys.size, sites.length);
  const keys = [...allKeys].filter((key) => !(axes.includes(key) && repeatsAxis(sites, key, axes.indexOf(key))));
  const rows = sites.map(({ position, properties }) => [
    ...axes.map((_, axis) => position[axis]),
    ...keys.map((key) => (Object.hasOwn(properties, key) ? properties[key] : null)),
  ]);
  const numbers = sites.map(({ feature }) => feature);
  const table = tableOfValues([...axes, ...keys], rows, numbers, options);
  table.warnings.push(...(layer.warnings ?? []), ...skipped, ...warnings);
  return axes.length ? Object.assign(table, { geometry: axes }, crs !== undefined && { crs }) : table;
}

/** Apart, so that the table, which keeps its rows, does not keep the features too. */
function tableOfValues(header: string[], rows: unknown[][], numbers: number[], options: TableOptions): Table {
  const cellOf = cellWriter(rows, options.decimal);
  const forEach: Rows["forEach"] = (visit) => rows.forEach((values, i) => visit(values.map(cellOf), numbers[i]));
  return buildTable({ header, capacity: rows.length, forEach, unit: "Feature" }, options);
}
