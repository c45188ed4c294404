// Numbers as they are written on a plot.
import { format } from "d3-format";

/** Beyond these magnitudes numbers take an exponent. */
const [SMALLEST_PLAIN, LARGEST_PLAIN] = [1e-4, 1e10];

const isPlain = (magnitude: number): boolean =>
  magnitude === 0 || (magnitude >= SMALLEST_PLAIN && magnitude < LARGEST_PLAIN);
export const exponentOf = (value: number): number => Number(value.toExponential(10).split("e")[1]);

/** To some significant digits, though a whole part is never rounded: 0.0452, 470, 7,436,625, 1.5e−7. */
export function brief(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return "none";
  if (!isPlain(Math.abs(value))) return withMinus(format(`.${digits - 1}~e`)(value));
  return format(`,.${Math.min(Math.max(digits - 1 - exponentOf(value), 0), 20)}~f`)(value);
}

const withMinus = (written: string): string => written.replace("e+", "e").replace("e-", "e−");

/** Evenly spaced ticks, all with the decimals that their step needs. */
export function evenLabels(ticks: number[]): string[] {
  if (ticks.length < 2) return ticks.map((tick) => brief(tick, 10));
  const step = exponentOf(Number((ticks[1] - ticks[0]).toPrecision(2)));
  const largest = Math.max(...ticks.map(Math.abs));
  if (isPlain(largest)) return ticks.map(format(`,.${Math.min(Math.max(-step, 0), 20)}f`));
  const write = format(`.${Math.max(exponentOf(largest) - step, 0)}~e`);
  return ticks.map((tick) => (tick === 0 ? "0" : withMinus(write(tick))));
}

/** Longitudes (axis 0) or latitudes (axis 1) with their hemispheres: 47.5°W, 23.2°S. */
export function degreeLabels(ticks: number[], axis: number): string[] {
  const decimals = evenLabels(ticks)[0]?.split(".")[1]?.length ?? 0;
  const [positive, negative] = axis === 0 ? "EW" : "NS";
  return ticks.map((tick) => {
    const degrees = axis === 0 ? tick - 360 * Math.round(tick / 360) : tick;
    const hemisphere = degrees % 180 === 0 ? "" : degrees > 0 ? positive : negative;
    return `${Math.abs(degrees).toFixed(decimals)}°${hemisphere}`;
  });
}

export const withUnit = (name: string, unit?: string): string => (unit ? `${name} (${unit})` : name);
