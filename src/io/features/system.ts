// A layer's coordinate system, checked against its coordinates.
import { warningOf } from "../../checks/warnings.js";
import { isInDegrees } from "../../projection/crs.js";
import type { Crs } from "../../projection/crs.js";
import type { FileWarning } from "../problems.js";
import type { Layer } from "./layer.js";

interface LayerSystem {
  crs?: Crs;
  isInDegrees: boolean;
  warnings: FileWarning[];
}

/** A system in degrees is not believed of numbers that cannot be degrees. */
export function systemOfLayer({ crs, isCrsAssumed }: Layer, positions: unknown[][]): LayerSystem {
  if (crs === undefined || !isInDegrees(crs)) return { crs, isInDegrees: false, warnings: [] };
  const beyond = positions.find(([x, y]) => Math.abs(Number(x)) > 360 || Math.abs(Number(y)) > 90);
  if (!beyond) return { crs, isInDegrees: true, warnings: [] };
  const mayBeSwapped = positions.every(([x, y]) => Math.abs(Number(x)) <= 90 && Math.abs(Number(y)) <= 180);
  const cause = `The file should be in longitude and latitude, but has the position (${beyond.slice(0, 2).join(", ")}), so its system is taken as unknown.`;
  const warning = warningOf("geographic", cause, mayBeSwapped ? "Check whether the two are swapped." : []);
  return { isInDegrees: false, warnings: isCrsAssumed && !mayBeSwapped ? [] : [warning] };
}
