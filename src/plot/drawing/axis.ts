// From a range of values to a scale with ticks whose labels do not collide.
import { range } from "d3-array";
import { scaleLinear, scaleLog } from "d3-scale";
import type { ScaleContinuousNumeric } from "d3-scale";
import { brief, evenLabels, exponentOf } from "./labels.js";
import { widestOf } from "./svg.js";

export const SCALES = ["linear", "log"] as const;

export type ScaleName = (typeof SCALES)[number];
export type Interval = [low: number, high: number];
type Scale = ScaleContinuousNumeric<number, number>;

export interface AxisRequest {
  domain: Interval;
  label: string;
  scale?: ScaleName;
  /** Keeps the domain as it is, where it would be widened to round numbers. */
  exact?: boolean;
  /** Ticks only at whole numbers. */
  whole?: boolean;
  /** The pixels between ticks to aim for. */
  pitch?: number;
  /** Sets of ticks from dense to sparse, in place of round numbers. */
  choices?: number[][];
  write?: (ticks: number[]) => string[];
  colour?: string;
}

export interface Axis extends Pick<AxisRequest, "label" | "colour"> {
  /** From a value to pixels from the axis's low end. */
  place: Scale;
  ticks: number[];
  labels: string[];
  /** Whether the labels run along the axis, one after another. */
  isInLine: boolean;
}

/** The extremes of what a scale can show: finite numbers, and only positive ones if it is logarithmic. */
export function spanOf(columns: ArrayLike<number>[], scale: ScaleName = "linear"): Interval {
  const floor = scale === "log" ? 0 : -Infinity;
  let [low, high] = [Infinity, -Infinity];
  for (const column of columns) {
    for (let i = 0; i < column.length; i++) {
      if (!(column[i] > floor && column[i] < Infinity)) continue;
      if (column[i] < low) low = column[i];
      if (column[i] > high) high = column[i];
    }
  }
  return [low, high];
}

/** Whether an interval is empty, or no wider than rounding. */
export const isFlat = ([low, high]: Interval): boolean => !(high - low > 1e-12 * Math.abs(high) + 1e-290);

/** A logarithmic scale starts no lower, so that its margins and ticks are still above zero. */
const LEAST_ON_LOG = 1e-280;

/** A scale from 0 to 1. A flat domain is opened about its value. */
export function scaleOver(domain: Interval, name: ScaleName = "linear"): Scale {
  const middle = Number.isFinite(domain[0]) ? domain[0] : 1;
  if (name === "log") {
    const [low, high] = isFlat(domain) ? [middle / 2, middle * 2] : domain;
    return scaleLog().domain([Math.max(low, LEAST_ON_LOG), Math.max(high, 4 * LEAST_ON_LOG)]);
  }
  const margin = Math.abs(middle) > 1e-280 ? Math.abs(middle) / 10 : 1;
  return scaleLinear().domain(isFlat(domain) ? [middle && middle - margin, middle + margin] : domain);
}

/** Round numbers that are nearly even on a logarithmic scale, from dense to sparse. */
const LOG_STEPS = [
  [1, 1.5, 2, 3, 5, 7],
  [1, 2, 5],
  [1, 3],
];

/** About `count` round numbers in a scale's domain. */
export function ticksOf(scale: Scale, name: ScaleName | undefined, count: number): number[] {
  const [low, high] = scale.domain();
  if (name !== "log" || high < 8 * low) return scaleLinear().domain([low, high]).ticks(count);
  const exponents = range(exponentOf(low), exponentOf(high) + 1);
  const multiples = (factors: number[]): number[] =>
    exponents
      .flatMap((exponent) => factors.map((factor) => Number(`${factor}e${exponent}`)))
      .filter((tick) => tick >= low && tick <= high);
  const roomy = LOG_STEPS.map(multiples).find(({ length }) => length <= 1.3 * count);
  const decades = multiples([1]);
  return roomy ?? decades.filter((_, i) => i % Math.ceil(decades.length / (1.3 * count)) === 0);
}

function labelsOf(ticks: number[], { scale, write }: AxisRequest): string[] {
  return write?.(ticks) ?? (scale === "log" ? ticks.map((tick) => brief(tick, 12)) : evenLabels(ticks));
}

/** The axis over `length` pixels. Labels side by side need more room than labels one above another. */
export function layOutAxis(request: AxisRequest, length: number, direction: "across" | "up"): Axis {
  const { domain, scale, exact, whole, label, colour, pitch = direction === "across" ? 75 : 50 } = request;
  const wanted = Math.max(Math.round(length / pitch), 2);
  const place = scaleOver(domain, scale).range([0, length]);
  if (!exact && scale === "log") place.domain([place.invert(-0.03 * length), place.invert(1.03 * length)]);
  else if (!exact) place.nice(Math.max(wanted, pitch < 40 ? 2 : 5));
  const choices = request.choices?.map((ticks) => ticks.filter((tick) => tick >= domain[0] && tick <= domain[1]));
  const fitting = (count: number): Pick<Axis, "ticks" | "labels"> => {
    const chosen = choices?.find(({ length }) => length <= count);
    const ticks = chosen ?? ticksOf(place, scale, count).filter((tick) => !whole || Number.isInteger(tick));
    const labels = labelsOf(ticks, request);
    const room = direction === "across" ? widestOf(labels) + 10 : 15;
    const isCrowded = ticks.some((tick, i) => i > 0 && place(tick) - place(ticks[i - 1]) < room);
    if (!isCrowded) return { ticks, labels };
    return count > 1 ? fitting(count - 1) : { ticks: ticks.slice(0, 1), labels: labels.slice(0, 1) };
  };
  const found = fitting(wanted);
  return {
    place,
    label,
    colour,
    isInLine: direction === "across",
    ...(found.ticks.length < 2 ? fitting(wanted + 2) : found),
  };
}
