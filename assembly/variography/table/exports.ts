// Covariance tables, as src/fitting/table/ and src/models/ drive them. The classes document the parameters.
import { Doubles, Integers } from "../../block";
import { CovarianceSource } from "../../covariance/source";
import { Fourier } from "../../linalg/fft/fourier";
import { Eigensolver } from "../../linalg/symmetric";
import { LagTable } from "./lag-table";
import { Spectra } from "./spectra";

export function leastEigenvalue(matrix: Doubles, order: i32): f64 {
  return new Eigensolver(order).least(matrix);
}

export function raiseEigenvalues(matrix: Doubles, order: i32, floor: f64): Doubles {
  new Eigensolver(order).raise(matrix, floor);
  return matrix;
}

export function createLagTable(
  entries: Doubles,
  factors: Doubles,
  nugget: Doubles,
  spacing: Doubles,
  reach: Integers,
  variableCount: i32,
  coincidence: f64,
  noiseShare: f64,
): CovarianceSource {
  const table = new LagTable(entries, factors, nugget, spacing, reach, variableCount, coincidence * coincidence);
  table.noiseShare = noiseShare;
  return table;
}

export function createSpectra(fourier: Fourier, variableCount: i32, reach: Integers): Spectra {
  return new Spectra(fourier, variableCount, reach);
}

export function transformCells(spectra: Spectra, variable: i32, cells: Doubles, size: Integers): void {
  spectra.placeCells(spectra.grids[variable], cells, size);
  spectra.fourier.forward(spectra.grids[variable], spectra.fourier.sizeY * (size[2] - 1) + size[1]);
}

export function multiplySpectra(spectra: Spectra, start: i32, end: i32, lender: i32, borrowed: f64, floor: f64): void {
  spectra.multiply(start, end, lender, borrowed, floor);
}

export function invertSpectrum(
  spectra: Spectra,
  pair: i32,
  alongX: Doubles,
  alongY: Doubles,
  alongZ: Doubles,
  table: Doubles,
): void {
  spectra.fourier.inverse(spectra.grids[pair], spectra.gatheredRows, true);
  spectra.gather(spectra.grids[pair], alongX, alongY, alongZ, table);
}

export function transformTable(spectra: Spectra, pair: i32, entries: Doubles, factor: f64): void {
  spectra.scatter(spectra.grids[pair], entries, factor);
  spectra.fourier.forward(spectra.grids[pair]);
}

export function spectraExceed(spectra: Spectra, bound: f64): bool {
  return spectra.exceed(bound);
}
