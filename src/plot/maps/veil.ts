// The pale hatching over cells that are not to be relied on.
import type { Numbers } from "../../arrays/columns.js";
import type { LegendKey } from "../drawing/figure.js";
import type { Box } from "../drawing/svg.js";
import { readPlotted } from "../values.js";
import type { Colouring } from "./colouring.js";
import { embedded } from "./png.js";
import { northUp, resampled } from "./section.js";
import type { GridField, GridValues } from "./section.js";

/** Without the hatching, a faded cell would pass for a pale colour of the scale. */
const PALETTE: Colouring["palette"] = [
  [0, 0, 0, 0],
  [255, 255, 255, 165],
  [168, 174, 181, 215],
];
/** In pixels of the image: from one line to the next, and the longest side. */
const [PITCH, LONGEST] = [12, 3000];

export const FADED_KEY: LegendKey = {
  label: "Not covered by the samples",
  patch: { fill: "#eef0f2", stroke: "#a8aeb5" },
  isHatched: true,
};

/** The option `faded` as 1 or 0 for each of `values`; nothing if it fades none of them. */
export function readFaded(faded: Numbers | undefined, values: Float64Array, path: string): Float64Array | undefined {
  if (faded === undefined) return undefined;
  const given = readPlotted(faded, "faded", { length: values.length, path });
  const flags = given.map((flag, i) => Number(Boolean(flag) && !Number.isNaN(values[i])));
  return flags.includes(1) ? flags : undefined;
}

/** The same on the field's own grid, to be cut as it is. */
export function readVeil(faded: Numbers | undefined, field: GridField): GridField | undefined {
  const value = readFaded(faded, field.value, "grid");
  return value && { ...field, value };
}

export function veilImage(flags: GridValues, box: Box): string {
  const size = [box.width, box.height].map((length) => Math.min(Math.ceil(2 * length) || 1, LONGEST));
  const { value } = flags.rotated ? northUp(flags, size) : resampled(flags, size);
  if (!value.includes(1)) return "";
  const [width, height] = size;
  const data = new Uint8Array(width * height);
  for (let row = 0; row < height; row++)
    for (let i = 0, start = (height - 1 - row) * width; i < width; i++)
      if (value[start + i] === 1) data[row * width + i] = (i + row) % PITCH < 2 ? 2 : 1;
  return embedded({ width, height, data }, { palette: PALETTE }, box);
}
