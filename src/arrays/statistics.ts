// Figures of whole columns that several methods ask for.
import { extremes, meanOf, varianceOf } from "./columns.js";

export function isConstant(column: Float64Array): boolean {
  const [least, greatest] = extremes(column);
  return least === greatest;
}

export function sumOf(column: Float64Array): number {
  return column.reduce((sum, item) => sum + item, 0);
}

/** Departures from the mean in standard deviations; zeros for a constant. */
export function standardScores(column: Float64Array, weight?: Float64Array): Float64Array {
  const [mean, deviation] = [meanOf(column, weight), Math.sqrt(varianceOf(column, weight))];
  return column.map((value) => (deviation > 0 ? (value - mean) / deviation : 0));
}

/** The correlation, weighted if `weight` is given; 0 if either column is constant. */
export function correlationOf(first: Float64Array, second: Float64Array, weight?: Float64Array): number {
  const [a, b] = [first, second].map((column) => standardScores(column, weight));
  const products = a.map((score, i) => score * b[i]);
  return Math.max(-1, Math.min(meanOf(products, weight), 1));
}
