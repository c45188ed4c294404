import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dot, solve } from "../reference/linear.js";
import { expectNear, forAll } from "../support/assertions.js";
import { randomNumbers, seeds } from "../support/generators.js";
import { withKernels } from "./kernels/load.js";

const table = (rows, columns, entry) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entry(i, j)));
const norm = (matrix) => Math.max(...matrix.map((row) => row.reduce((sum, entry) => sum + Math.abs(entry), 0)));
const transpose = (matrix) => matrix[0].map((_, j) => matrix.map((row) => row[j]));

function randomTable(rows, columns, seed) {
  const next = randomNumbers(seed);
  return table(rows, columns, () => 2 * next() - 1);
}

/** Zeros on the diagonal, so that elimination without pivoting fails at once. */
function hollowMatrix(size, seed) {
  return randomTable(size, size, seed).map((row, i) => row.map((entry, j) => (i === j && size > 1 ? 0 : entry)));
}

/** Factors a matrix. The result solves for a list of right-hand sides, and tells what else the factors give. */
function factor(core, matrix, lu = core.createLu()) {
  const size = matrix.length;
  core.loadLu(lu, core.copyIn(matrix.flat()), size);
  const steps = [];
  do steps.push(core.advanceLu(lu));
  while (steps.at(-1) >= 0 && steps.at(-1) < size);
  const solveFor = (sides) => {
    const width = sides.length;
    const block = core.doubles((size + 3) * width);
    core.view(block).fill(NaN).set(transpose(sides).flat());
    core.solveLu(lu, block, width);
    const solved = core.view(block);
    return table(width, size, (j, i) => solved[i * width + j]);
  };
  const inverseDiagonal = () => {
    const diagonal = core.doubles(size);
    for (let done = 0; done < size;) done = core.advanceLuInverseDiagonal(lu, diagonal, done);
    return core.view(diagonal).slice();
  };
  return { steps, solveFor, inverseDiagonal };
}

const sizes = fc.oneof(fc.integer({ min: 1, max: 50 }), fc.noBias(fc.integer({ min: 51, max: 200 })));

describe("LU", () => {
  test("solves as plain elimination does, for one right-hand side and for several", () => {
    forAll(
      fc.tuple(sizes, fc.constantFrom(1, 4, 12), seeds),
      ([size, width, seed]) => {
        const matrix = hollowMatrix(size, seed);
        const sides = randomTable(width, size, seed + 1);
        const solutions = withKernels((core) => factor(core, matrix).solveFor(sides));
        const expected = solve(matrix, sides.at(-1));
        expectNear(solutions.at(-1), expected, 1e-10 * norm([expected]));
        solutions.forEach((x, j) =>
          expectNear(
            matrix.map((row) => dot(row, x)),
            sides[j],
            1e-13 * norm([x]),
          ),
        );
      },
      60,
    );
  });

  test("solves a system wider than one packed part, in steps", () => {
    const matrix = hollowMatrix(640, 1);
    const sides = randomTable(516, 640, 2);
    withKernels((core) => {
      const { steps, solveFor } = factor(core, matrix);
      expect(steps).toEqual([64, 128, 192, 256, 320, 384, 448, 512, 576, 640]);
      const solutions = solveFor(sides);
      for (const j of [0, 511, 515])
        expectNear(
          matrix.map((row) => dot(row, solutions[j])),
          sides[j],
          1e-10,
        );
    });
  });

  test("gives the diagonal of the inverse", () => {
    forAll(
      fc.tuple(sizes, seeds),
      ([size, seed]) => {
        const matrix = hollowMatrix(size, seed);
        withKernels((core) => {
          const { solveFor, inverseDiagonal } = factor(core, matrix);
          const inverse = transpose(table(size, size, (i, j) => Number(i === j)).map((unit) => solveFor([unit])[0]));
          expectNear(
            inverseDiagonal(),
            inverse.map((row, i) => row[i]),
            1e-12 * norm(inverse),
          );
        });
      },
      40,
    );
  });

  test.each([
    ["a column of zeros", (matrix) => matrix.forEach((row) => (row[70] = 0))],
    ["a row of zeros", (matrix) => matrix[3].fill(0)],
    ["NaN", (matrix) => (matrix[2][77] = NaN)],
    ["an infinite entry", (matrix) => (matrix[80][1] = Infinity)],
  ])("reports a matrix with %s as singular", (_, spoil) => {
    const matrix = hollowMatrix(81, 1);
    spoil(matrix);
    const { steps } = withKernels((core) => factor(core, matrix));
    expect(steps.at(-1)).toBe(-1);
  });

  test("gives the same bits whatever the object held before", () => {
    withKernels((core) => {
      const lu = core.createLu();
      for (const size of [30, 7, 66, 5]) {
        factor(
          core,
          table(size + 2, size + 2, () => NaN),
          lu,
        );
        const [matrix, sides] = [hollowMatrix(size, size), randomTable(4, size, 1)];
        expect(factor(core, matrix, lu).solveFor(sides)).toEqual(factor(core, matrix).solveFor(sides));
      }
    });
  });
});
