// The part of space that is inside a wireframe and below the topography.
import type { Numbers } from "../arrays/columns.js";
import { dot } from "../arrays/statistics.js";
import { cureBy } from "../checks/cures.js";
import { counted, invalid } from "../checks/errors.js";
import { MAX_COORDINATE } from "../checks/limits.js";
import { checkRecord, optionalNumber } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import type { Core, Handle } from "../core/index.js";
import { checkGrid } from "../grids/grid.js";
import type { Grid } from "../grids/grid.js";
import { readCellValues } from "../grids/values-at.js";
import { loadSites } from "../space/points.js";
import type { Axes } from "../space/points.js";
import { closeMesh } from "./closure.js";
import { connectedParts, nextCorner } from "./edges.js";
import { readMesh } from "./wireframe.js";
import type { Wireframe } from "./wireframe.js";

/** A raster of elevations, as the readers give it, or a sheet of triangles. */
export type Topography = { grid: Grid; value: Numbers } | Wireframe;

/** With both a wireframe and a topography, inside means in the one and below the other. */
export interface EnclosureOptions {
  /** It must be closed. A shell that lies wholly within another is a cavity, and shells that overlap count once. */
  wireframe?: Wireframe;
  topography?: Topography;
  /** Gaps in the wireframe up to this far across are patched, and not refused. */
  maxGap?: number;
}

export interface Enclosure {
  solid: Handle<"Solid">;
  ground: Handle<"Ground">;
  /** Of the wireframe, if there is one. */
  vertices?: Axes;
}

function loadGround(core: Core, topography: Topography): Handle<"Ground"> {
  if ("triangles" in checkRecord(topography, "topography")) {
    const { vertices, triangles } = readMesh(topography as Wireframe, "topography");
    return core.createTriangulatedGround(loadSites(core, vertices), triangles);
  }
  const raster = topography as Exclude<Topography, Wireframe>;
  const grid = checkGrid(raster.grid, "topography.grid");
  if (grid.size.length !== 2)
    throw invalid("topography.grid", `is in ${grid.size.length}D, but must be a plan, with an elevation in each cell.`);
  const gradients = grid.frame.steps.flatMap((step) => step.map((part) => part / dot(step, step)));
  const frame = Float64Array.from([...grid.frame.pointAt([0, 0]), ...gradients]);
  return core.createRasterGround(readCellValues(raster.value, "topography.value", grid), grid.size[0], frame);
}

export function loadEnclosure(core: Core, options: EnclosureOptions): Enclosure {
  const { wireframe, topography } = options;
  const maxGap = optionalNumber(options.maxGap, "maxGap", 0, { min: 0, max: MAX_COORDINATE });
  if (wireframe === undefined && topography === undefined)
    throw invalid("wireframe", "is required.", cureBy("topography", "Give a surface to lie below in its place."));
  const ground = topography === undefined ? core.createNoGround() : loadGround(core, topography);
  if (wireframe === undefined) return { solid: core.createAllOfSpace(), ground };
  const { vertices, triangles } = closeMesh(core, readMesh(wireframe, "wireframe"), maxGap);
  const shellOf = connectedParts(vertices[0].length, (link) =>
    triangles.forEach((vertex, corner) => link(vertex, triangles[nextCorner(corner)])),
  );
  return { solid: core.createShells(loadSites(core, vertices), triangles, shellOf), ground, vertices };
}

/** `uncovered` counts the points or blocks with no topography above or below them. */
export function warningsOfCover(noun: string, isAnyInside: boolean, uncovered: number): Warning[] {
  const oneSystem = "Bring both into one coordinate system.";
  if (uncovered) {
    const cause = `The topography has no elevation at ${counted(uncovered, noun)}, which got NaN.`;
    return [warningOf("outside-grid", cause, ["Use one that covers them.", oneSystem], { count: uncovered })];
  }
  const cures = [oneSystem, "Check that z is the elevation in both."];
  return isAnyInside ? [] : [warningOf("nothing-inside", `No ${noun} lies inside.`, cures)];
}
