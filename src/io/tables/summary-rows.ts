// Rows of totals and means, which are told from sites named "Total" or "Max" by their numbers.
import { extremes } from "../../arrays/statistics.js";
import { horizontalNames } from "./names.js";
import { DECIMAL_MARKS, parseNumber } from "./numbers.js";
import type { DecimalMark } from "./numbers.js";

type Statistic = (values: Float64Array) => number[];
type VisitRows = (visit: (cells: string[], position: number) => void) => void;

const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

function deviations(values: Float64Array): number[] {
  const mean = sumOf(values) / values.length;
  const squares = sumOf(values.map((value) => (value - mean) ** 2));
  return [values.length, values.length - 1].map((count) => Math.sqrt(squares / count));
}

function median(values: Float64Array): number[] {
  const sorted = values.slice().sort();
  return [(sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2];
}

/** A row of totals often holds the mean or the count where a sum would make no sense. */
const totals: Statistic = (values) => [sumOf(values), sumOf(values) / values.length, values.length];

const STATISTICS: [label: RegExp, statistic: Statistic][] = [
  [/^(?:(?:grand |sub-?)?totals?|sum|mean|average|avg|count)$/, totals],
  [/^(?:min|max)(?:imum)?$/, extremes],
  [/^median$/, median],
  [/^(?:sd|std?\.? ?(?:dev)?|standard deviation)$/, deviations],
];

function statisticNamedIn(cells: string[]): Statistic | undefined {
  const first = cells.find(Boolean) ?? "";
  if (first.length > 20 || !/^[acgmst]/i.test(first)) return undefined;
  const label = first.toLowerCase().replace(/[.:]$/, "");
  return STATISTICS.find(([pattern]) => pattern.test(label))?.[1];
}

/** The numbers down one column, as they read under one decimal mark. */
class ColumnReading {
  private readonly values: number[] = [];
  /** For each row so far, how many numbers come before it. */
  private readonly starts = [0];

  constructor(
    readonly column: number,
    private readonly mark: DecimalMark,
  ) {}

  add(cells: string[]): void {
    const number = parseNumber(cells[this.column] ?? "", this.mark);
    if (number) this.values.push(number.value);
    this.starts.push(this.values.length);
  }

  /** Whether the cell is the statistic of the rows from `first` up to `end`, as far as its digits go. */
  gives(cells: string[], statistic: Statistic, [first, end]: number[]): boolean {
    const number = parseNumber(cells[this.column], this.mark);
    if (!number || first === end) return false;
    const results = statistic(Float64Array.from(this.values.slice(this.starts[first], this.starts[end])));
    const decimals = /^\d*/.exec(cells[this.column].split(this.mark)[1] ?? "")?.[0].length;
    const tolerance = Number(`0.5e-${decimals}`) + 1e-6 * Math.abs(number.value);
    return results.some((result) => Math.abs(result - number.value) <= tolerance);
  }
}

/** A label that has proved to be a site's name this often, such as SD for South Dakota, is not tested again. */
const MOST_TESTS = 20;

/** The columns that place a row: those so named, or else the first two with numbers. */
function placingColumns(names: string[], cells: string[]): number[] {
  const named = horizontalNames(names).map((name) => names.indexOf(name));
  return named.length ? named : cells.flatMap((cell, i) => (parseNumber(cell) ? i : [])).slice(0, 2);
}

/** A labelled row is a site only if it has coordinates that are not that statistic, of its group or of all rows. */
function findSummaries(names: string[], forEach: VisitRows): Set<number> {
  const summaries = new Set<number>();
  const sites = new Map<Statistic, number>();
  const atTop: [cells: string[], statistic: Statistic, position: number][] = [];
  let series: ColumnReading[][] = [];
  let [count, group] = [0, [0, 0]];
  const sumsUp = (cells: string[], statistic: Statistic, rows: number[]): boolean =>
    series.every((readings) => readings.some((reading) => reading.gives(cells, statistic, rows)));
  const isSummary = (cells: string[], statistic: Statistic): boolean => {
    if (series.some(([{ column }]) => !/\d/.test(cells[column] ?? ""))) return true;
    if ((sites.get(statistic) ?? 0) >= MOST_TESTS) return false;
    // Several statistics may follow one group.
    const above = count > group[1] ? [group[1], count] : group;
    const isOfRows = sumsUp(cells, statistic, above) || sumsUp(cells, statistic, [0, count]);
    if (isOfRows) group = above;
    else sites.set(statistic, (sites.get(statistic) ?? 0) + 1);
    return isOfRows;
  };
  forEach((cells, position) => {
    const statistic = statisticNamedIn(cells);
    if (statistic && count === 0 && atTop.length < MOST_TESTS) return void atTop.push([cells, statistic, position]);
    if (statistic && count > 0 && isSummary(cells, statistic)) return void summaries.add(position);
    if (count++ === 0)
      series = placingColumns(names, cells).map((column) =>
        DECIMAL_MARKS.map((mark) => new ColumnReading(column, mark)),
      );
    for (const readings of series) for (const reading of readings) reading.add(cells);
  });
  for (const [cells, statistic, position] of atTop) if (count && isSummary(cells, statistic)) summaries.add(position);
  return summaries;
}

/** The test for the rows that sum up others. `forEach` visits all rows, and runs only once one is labelled as such. */
export function summaryTest(names: string[], forEach: VisitRows): (cells: string[], position: number) => boolean {
  let summaries: Set<number> | undefined;
  return (cells, position) =>
    statisticNamedIn(cells) !== undefined && (summaries ??= findSummaries(names, forEach)).has(position);
}
