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
import type { GridOption } from "../grids/grid.js";
import { readCellValues } from "../grids/values-at.js";
import type { Axes } from "../space/points.js";
import { closeMesh } from "./closure.js";
import { loadRays } from "./rays.js";
import { loadShells } from "./shells.js";
import { readMesh } from "./wireframe.js";
import type { Wireframe } from "./wireframe.js";

/** A raster of elevations, as the readers give it, or a sheet of triangles. */
export type Topography = { grid: GridOption; value: Numbers } | Wireframe;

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

const EMPTY = new Float64Array(0);
const NO_RAYS = 0 as Handle<"VerticalRays">;

function loadGround(core: Core, topography?: Topography): Handle<"Ground"> {
  if (topography === undefined) return core.createGround(NO_RAYS, EMPTY, 0, EMPTY);
  if ("triangles" in checkRecord(topography, "topography"))
    return core.createGround(loadRays(core, readMesh(topography as Wireframe, "topography")).handle, EMPTY, 0, EMPTY);
  const raster = topography as Exclude<Topography, Wireframe>;
  const grid = checkGrid(raster.grid, "topography.grid");
  if (grid.size.length !== 2)
    throw invalid("topography.grid", `is in ${grid.size.length}D, but must be a plan, with an elevation in each cell.`);
  const gradients = grid.frame.steps.flatMap((step) => step.map((part) => part / dot(step, step)));
  const frame = Float64Array.from([...grid.frame.pointAt([0, 0]), ...gradients]);
  return core.createGround(NO_RAYS, readCellValues(raster.value, "topography.value", grid), grid.size[0], frame);
}

export function loadEnclosure(core: Core, options: EnclosureOptions): Enclosure {
  const { wireframe, topography } = options;
  const maxGap = optionalNumber(options.maxGap, "maxGap", 0, { min: 0, max: MAX_COORDINATE });
  if (wireframe === undefined && topography === undefined)
    throw invalid("wireframe", "is required.", cureBy("topography", "Give a surface to lie below in its place."));
  const ground = loadGround(core, topography);
  if (wireframe === undefined)
    return { solid: core.createSolid(NO_RAYS, new Int32Array(0), new Uint8Array(0)), ground };
  const mesh = closeMesh(core, readMesh(wireframe, "wireframe"), maxGap);
  return { solid: loadShells(core, mesh), ground, vertices: mesh.vertices };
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
