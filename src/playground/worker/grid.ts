// The grid of the map, beside the code that lays it out.
import { extremes, productOf } from "../../arrays/statistics.js";
import { invalid } from "../../checks/errors.js";
import { checkNumber } from "../../checks/options.js";
import { gridAround } from "../../index.js";
import type { Grid } from "../../index.js";
import { joinLongitudes } from "../../workflow/longitudes.js";
import { cornersOfOutline } from "../../workflow/systems.js";
import type { PageMessage } from "../protocol.js";
import type { PlacedBoundary } from "./boundary.js";
import { call } from "./code.js";
import { messagesOf } from "./messages.js";
import type { Prepared } from "./prepare.js";

/** Fifty realizations of so many cells take 200 MB. */
const MOST_CELLS = 500_000;
/** The library's own grid of a volume may have a million cells, too many to follow a slider. */
const [MOST_UNASKED, CELLS_IN_A_VOLUME] = [150_000, 50];

export interface PageGrid {
  grid: Grid;
  /** What makes `targets`. */
  lines: string[];
  notes: PageMessage[];
}

export function gridFor({ samples, geographic, settled: { cells, hull } }: Prepared, site?: PlacedBoundary): PageGrid {
  const { x, warnings } = geographic && !site ? joinLongitudes(samples.x) : { x: samples.x, warnings: [] };
  const points = { x, y: samples.y, z: samples.z };
  // Counted with no mask, which a grid that is too large would take long to fill.
  const box = site ? cornersOfOutline(site.boundary) : points;
  const [across, up, down] = [box.x, box.y, samples.z].map(
    (along) => along && extremes(Float64Array.from(along as number[])),
  );
  const countAt = (size?: number): number =>
    productOf(gridAround({ points: { x: across ?? [], y: up, z: down }, size }).size);
  const usual = countAt() > MOST_UNASKED ? CELLS_IN_A_VOLUME : undefined;
  const size = cells === undefined ? usual : checkNumber(cells, "size", { whole: true, min: 2 });
  if (countAt(size) > MOST_CELLS) {
    const cure = "Use fewer here, and more in the code.";
    throw invalid("size", "makes a grid of over half a million cells.", cure, "too-large");
  }
  const within = site?.boundary ?? (hull ? "hull" : undefined);
  const written = site
    ? call("gridAround", ["points: samples", "within: boundary"], { size })
    : call("gridAround", [x === samples.x ? "points: samples" : "points: { x, y: samples.y }"], { size, within });
  const joining = x === samples.x ? [] : ["const x = samples.x.map((east) => (east < 0 ? east + 360 : east));"];
  return {
    grid: gridAround({ points, size, within }),
    lines: [...joining, `const targets = ${written};`],
    notes: messagesOf(warnings),
  };
}
