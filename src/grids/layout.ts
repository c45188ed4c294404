// From the span to cover along each axis to a grid's origin, spacing and size.
import { invalid } from "../checks/errors.js";
import { DISTANCE, MAX_COORDINATE, MIN_DISTANCE } from "../checks/limits.js";
import { checkNumber, checkPerAxis, isList } from "../checks/options.js";
import { checkCellCount } from "./grid.js";
import type { Grid } from "./grid.js";

interface Span {
  start: number;
  length: number;
  /** Whether the outer cells' centres reach the ends. Otherwise their edges do. */
  byCentres: boolean;
}

/** A share of a cell too small to matter, which absorbs rounding: 2.1 / 0.3 is seven steps, not eight. */
export const CELL_SLACK = 1e-6;

const CELLS = { whole: true, min: 1 } as const;

/**
 * For a plan and for a volume: the least steps of a default grid along its longest side, how many times shorter a side
 * must be to count as thin, and the least steps along such a side.
 */
const STEPS = { plan: { longest: 100, thinness: 20, thin: 25 }, volume: { longest: 40, thinness: 10, thin: 10 } };
/** A side shorter than these shares of the longest side, or of its own coordinates, is rounding and no thickness. */
const [LEAST_THICKNESS, ROUNDING] = [1e-7, 1e-12];

const isFlat = ({ length }: Span): boolean => length < MIN_DISTANCE;
const clamp = (spacing: number): number => Math.min(Math.max(spacing, MIN_DISTANCE), MAX_COORDINATE);

function cellsFor({ length, byCentres }: Span, spacing: number): number {
  return Math.max(Math.ceil(length / spacing - CELL_SLACK) + Number(byCentres), 1);
}

function spacingFor({ length, byCentres }: Span, cells: number): number {
  return clamp(length / Math.max(cells - Number(byCentres), 1));
}

/** The greatest number up to `limit` that is 1, 2 or 5 times a power of ten. */
function roundDown(limit: number): number {
  const [digits, exponent] = limit.toExponential().split("e").map(Number);
  return Number(`${digits >= 5 ? 5 : digits >= 2 ? 2 : 1}e${exponent}`);
}

/** The spacing and the size, after the option that decides them, which is named if the cells are too many. */
function resolve(spans: Span[], spacing: unknown, size: unknown): [path: string, spacing: number[], size: number[]] {
  if (isList(size)) {
    const cells = checkPerAxis(size, "size", spans.length, CELLS);
    const steps = spans.map((span, axis) => (isFlat(span) ? 0 : spacingFor(span, cells[axis])));
    return ["size", steps.map((step) => step || Math.max(...steps) || 1), cells];
  }
  const longest = spans.reduce((a, b) => (b.length > a.length ? b : a));
  const least = spans.length < 3 ? STEPS.plan : STEPS.volume;
  const isThin = (span: Span): boolean =>
    !isFlat(span) &&
    span.length * least.thinness < longest.length &&
    span.length > Math.max(LEAST_THICKNESS * longest.length, ROUNDING * Math.abs(span.start));
  if (size !== undefined) {
    const cells = checkNumber(size, "size", CELLS);
    if (isFlat(longest)) return ["size", spans.map(() => 1), spans.map(() => cells)];
    const [step, across] = [spacingFor(longest, cells), Math.min(least.thin, cells)];
    const steps = spans.map((span) => (isThin(span) ? Math.min(spacingFor(span, across), step) : step));
    return ["size", steps, spans.map((span, axis) => Math.min(cellsFor(span, steps[axis]), cells))];
  }
  const step = isFlat(longest) ? 1 : clamp(roundDown(longest.length / least.longest));
  const fallback = spans.map((span) => (isThin(span) ? clamp(roundDown(span.length / least.thin)) : step));
  const steps = checkPerAxis(spacing === undefined ? fallback : spacing, "spacing", spans.length, DISTANCE);
  return ["spacing", steps, spans.map((span, axis) => cellsFor(span, steps[axis]))];
}

/** A grid starts where its span does, unless it is one cell wide or the span is flat: then it is centred. */
function firstCentre(span: Span, spacing: number, cells: number): number {
  if (cells === 1 || isFlat(span)) return span.start + (span.length - spacing * (cells - 1)) / 2;
  return span.byCentres ? span.start : span.start + spacing / 2;
}

export function layOutGrid(spans: Span[], options: { spacing?: unknown; size?: unknown }): Grid {
  if (options.spacing !== undefined && options.size !== undefined)
    throw invalid("size", "cannot be given with a spacing, since each decides the other.", "Give one of the two.");
  const [path, spacing, size] = resolve(spans, options.spacing, options.size);
  checkCellCount(size, path);
  const origin = spans.map((span, axis) => firstCentre(span, spacing[axis], size[axis]));
  if (origin.some((first) => Math.abs(first) > MAX_COORDINATE))
    throw invalid("margin", `takes the grid beyond the limit of ±${MAX_COORDINATE}.`, "Use larger units.");
  return { origin, spacing, size };
}
