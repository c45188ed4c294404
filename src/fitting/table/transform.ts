// From fields to their direct and cross correlations by lag.
import { fourierDoubles } from "../../core/fourier.js";
import { withCore } from "../../core/index.js";
import { onThreeAxes } from "../../grids/grid.js";
import { itemCount, loadSpectra, pairsOf } from "../../models/table-source.js";
import type { FilledField } from "./fields.js";

export interface TableExtent {
  size: number[];
  reach: number[];
  padded: number[];
  /** Per axis, the lag in steps at which the tables have faded to zero; `Infinity` leaves them as they are. */
  fade: number[];
}

/** The least eigenvalue of the spectra at any frequency, where white noise of unit variance has 1. */
const FLOOR = 1e-6;
const DOUBLES_PER_PIECE = 2 ** 15;

/** Parzen's window, which is positive definite, so that its product with a valid table is valid. */
function windowOf(reach: number, fade: number): Float64Array {
  return new Float64Array(reach + 1).map((_, lag) => {
    const u = Math.min(lag / fade, 1);
    return u < 0.5 ? 1 - 6 * u * u * (1 - u) : 2 * (1 - u) * (1 - u) * (1 - u);
  });
}

/**
 * A table per pair of variables. Sums of products are divided by the number of cells and not by the pairs at each lag,
 * which makes the spectra positive semi-definite; the floor then makes them definite. `take` gets each pair's table as a
 * view of the core's memory, and must not call the core.
 */
export function correlate<Taken>(
  fields: FilledField[],
  { size, reach, padded, fade }: TableExtent,
  lender: number,
  onStep: () => void,
  take: (items: Float64Array, pair: [number, number]) => Taken,
): Taken[] {
  const [fades, doubles] = [onThreeAxes(fade, Infinity), fourierDoubles(padded)];
  const [alongX, alongY, alongZ] = onThreeAxes(reach, 0).map((steps, axis) => windowOf(steps, fades[axis]));
  return withCore((core) => {
    const spectra = loadSpectra(core, padded, reach, fields.length);
    const room = core.reserve(Float64Array, Math.max(fields[0].cells.length, itemCount(reach)));
    fields.forEach(({ cells }, variable) => {
      core.view(room).set(cells);
      core.transformCells(spectra, variable, room, Int32Array.from(onThreeAxes(size, 1)));
      onStep();
    });
    for (let start = 0; start < doubles; start += DOUBLES_PER_PIECE) {
      const end = Math.min(start + DOUBLES_PER_PIECE, doubles);
      core.multiplySpectra(spectra, start, end, lender, fields[0].borrowed, FLOOR);
    }
    return pairsOf(fields.length).map((variables, pair) => {
      core.invertSpectrum(spectra, pair, alongX, alongY, alongZ, room);
      onStep();
      return take(core.view(room).subarray(0, itemCount(reach)), variables);
    });
  });
}
