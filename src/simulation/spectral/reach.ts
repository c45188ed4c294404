// How far a covariance reaches along each axis of a grid.
import { withCore } from "../../core/index.js";
import type { CheckedGrid } from "../../grids/grid.js";
import type { Covariance } from "../../models/covariance.js";
import type { CheckedStructure } from "../../models/model.js";
import { STRUCTURE_TRAITS } from "../../models/structure-types.js";
import type { CheckedTable } from "../../models/table-source.js";
import { Turn } from "../../space/turn.js";

/** Half the sides of the box around the ellipsoid of a structure's ranges. They are infinite along a zonal axis. */
function rangeBox({ type, shape, ellipsoid }: CheckedStructure): number[] {
  const axes = withCore((core) => core.rotatedAxes(ellipsoid.azimuth, ellipsoid.dip, ellipsoid.rake));
  return [0, 1, 2].map((axis) => {
    const parts = ellipsoid.radii.map((radius, row) => axes[3 * row + axis] && radius * axes[3 * row + axis]);
    return STRUCTURE_TRAITS[type].rangePerScale(shape) * Math.sqrt(parts.reduce((sum, part) => sum + part * part, 0));
  });
}

/** The same for the lags of a table. */
function tableBox({ reach, spacing, azimuth }: CheckedTable): number[] {
  const [u, v = 0, ...z] = reach.map((steps, axis) => (steps + 1) * spacing[axis]);
  const turn = new Turn(azimuth);
  const [sine, cosine] = [turn.sine, turn.cosine].map(Math.abs);
  return [u * cosine + v * sine, u * sine + v * cosine, ...z];
}

export interface Reach {
  /** The practical range. */
  range: number[];
  /** Where the covariance has all but vanished. */
  faded: number[];
  /** The same, less the structures that are constant along the axis: those fit on a ring of any length. */
  varying: number[];
}

/** In cells, per axis. */
export function reachOf(covariance: Covariance, { frame }: CheckedGrid): Reach {
  const { model, table } = covariance.along(frame.turn);
  const parts = table
    ? [{ box: tableBox(table), fading: 1 }]
    : (model?.structures ?? []).map((structure) => ({
        box: rangeBox(structure),
        fading: STRUCTURE_TRAITS[structure.type].fading(structure.shape),
      }));
  const longest = (lengthOf: (range: number, fading: number) => number): number[] =>
    frame.axes.map(({ spacing: step }, axis) =>
      Math.ceil(Math.max(0, ...parts.map(({ box, fading }) => lengthOf(box[axis], fading))) / step - 1e-9),
    );
  return {
    range: longest((range) => range),
    faded: longest((range, fading) => range * fading),
    varying: longest((range, fading) => (range === Infinity ? 0 : range * fading)),
  };
}
