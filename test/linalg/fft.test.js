import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fastLength, fourierDoubles, fourierFits, fourierPitch, loadFourier } from "../../src/core/fourier.js";
import { expectNear, forAll } from "../support/assertions.js";
import { cellCentres, randomNumbers, rowsOf, seeds } from "../support/generators.js";
import { withKernels } from "./kernels/load.js";

const isFast = (length) => length === 1 || [2, 3, 5].some((prime) => length % prime === 0 && isFast(length / prime));
const indicesOf = (size) => rowsOf(cellCentres({ origin: [0, 0, 0], spacing: [1, 1, 1], size }));
const placeOf = (size, cell) => (cell % size[0]) + fourierPitch(size) * Math.floor(cell / size[0]);

const shapes = fc.oneof(
  ...[600, 36, 10].map((longest, axes) =>
    fc.array(fc.noBias(fc.integer({ min: 1, max: longest })).map(fastLength), {
      minLength: axes + 1,
      maxLength: axes + 1,
    }),
  ),
);

function randomField(size, seed) {
  const next = randomNumbers(seed);
  return Array.from({ length: size.reduce((a, b) => a * b) }, () => next() - 0.25);
}

/** The real and imaginary parts at each frequency, by the definition. */
function plainTransform(field, size, frequencies) {
  const cells = indicesOf(size);
  return frequencies.flatMap((frequency) => {
    const sum = [0, 0];
    cells.forEach((cell, i) => {
      const turns = size.reduce((total, length, axis) => total + ((cell[axis] * frequency[axis]) % length) / length, 0);
      sum[0] += field[i] * Math.cos(2 * Math.PI * turns);
      sum[1] -= field[i] * Math.sin(2 * Math.PI * turns);
    });
    return sum;
  });
}

/** The spectrum and what comes back from it. The spare end of each row starts as `NaN`, since it must not be read. */
function thereAndBack(field, size) {
  return withKernels((core) => {
    const fourier = loadFourier(core, size);
    const data = core.doubles(fourierDoubles(size));
    const before = core.view(data).fill(NaN);
    field.forEach((value, cell) => (before[placeOf(size, cell)] = value));
    core.forwardFourier(fourier, data);
    const spectrum = core.view(data).slice();
    core.inverseFourier(fourier, data);
    const after = core.view(data);
    return { spectrum, back: field.map((_, cell) => after[placeOf(size, cell)]) };
  });
}

describe("the Fourier transform", () => {
  test("follows its definition and is undone by its inverse, in one to three dimensions", () => {
    forAll(fc.tuple(shapes, seeds), ([size, seed]) => {
      const field = randomField(size, seed);
      const { spectrum, back } = thereAndBack(field, size);
      const half = indicesOf([fourierPitch(size) / 2, ...size.slice(1)]);
      expectNear(spectrum, plainTransform(field, size, half), 1e-12);
      expectNear(back, field, 1e-14);
    });
  });

  test.each([[[1]], [[2, 1, 2]], [[1, 15]], [[30_000, 3]], [[5, 6075]], [[45, 50, 32]]])("holds at size %j", (size) => {
    const field = randomField(size, 1);
    const { spectrum, back } = thereAndBack(field, size);
    const last = [Math.floor(size[0] / 2), ...size.slice(1).map((length) => length - 1)];
    expectNear(spectrum.slice(-2), plainTransform(field, size, [last]), 1e-10);
    expectNear(back, field, 1e-14);
  });

  test("stops on a length that it cannot factor", () => {
    expect(() => thereAndBack(randomField([14], 1), [14])).toThrow(/prime factor/);
  });
});

describe("sizes", () => {
  test("a fast length is the next with no prime factor above 5", () => {
    for (let least = 2048, next = least; least >= 1; least--) {
      if (isFast(least)) next = least;
      expect(fastLength(least)).toBe(next);
    }
    expect(fastLength(2 ** 60)).toBe(2 ** 60);
  });

  test("a grid fits if one array of the core holds it", () => {
    expect([[8192, 8192], [500, 500, 500], [2 ** 24]].map(fourierFits)).toEqual([true, true, true]);
    expect([[16_384, 8192], [512, 512, 512], [2 ** 25]].map(fourierFits)).toEqual([false, false, false]);
  });
});
