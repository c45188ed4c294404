// LU and the Fourier transform by themselves, which the package's core does not export.
import { Doubles } from "../../../assembly/block";
import { Fourier } from "../../../assembly/linalg/fft/fourier";
import { Lu } from "../../../assembly/linalg/lu";
import { extendInverseDiagonal, solveMany, solveOne } from "../../../assembly/linalg/lu-solve";

export { doubles } from "../../../assembly/block";
export { createFourier } from "../../../assembly/linalg/fft/exports";

export function createLu(): Lu {
  return new Lu();
}

/** Starts on a matrix that is given by rows. */
export function loadLu(lu: Lu, matrix: Doubles, size: i32): void {
  lu.reset(size);
  for (let i = 0; i < size; i++) memory.copy(lu.at(i, 0), matrix.at(i * size), 8 * <usize>size);
}

/** Factors one more panel. Returns the columns done, which end at the matrix's size, or −1 if it is singular. */
export function advanceLu(lu: Lu): i32 {
  if (!lu.isDone) lu.factorPanel();
  return lu.isSingular ? -1 : min(lu.done, lu.size);
}

/** Solves in place for one right-hand side, or for a multiple of 4 laid out as `solveMany` says. */
export function solveLu(lu: Lu, rightHandSides: Doubles, width: i32): void {
  if (width == 1) solveOne(lu, rightHandSides);
  else solveMany(lu, rightHandSides, width);
}

export function advanceLuInverseDiagonal(lu: Lu, diagonal: Doubles, done: i32): i32 {
  return extendInverseDiagonal(lu, diagonal, done);
}

export function forwardFourier(fourier: Fourier, data: Doubles): void {
  fourier.forward(data);
}

export function inverseFourier(fourier: Fourier, data: Doubles): void {
  fourier.inverse(data);
}
