// Seeded samples in the layouts that defeat a plain search, and fields of uneven roughness.
import { normalNumbers } from "../support/curves.js";
import { randomNumbers } from "../support/generators.js";

export const listOf = (length, item) => Array.from({ length }, (_, i) => item(i));

/** Samples over a square of side 1,000. `valueAt` also gets a standard normal number. */
export function sampled(count, valueAt, seed = 1) {
  const next = randomNumbers(seed);
  const normal = normalNumbers(next);
  const [x, y] = [0, 1].map(() => listOf(count, () => 1000 * next()));
  return { x, y, value: x.map((_, i) => valueAt(x[i], y[i], normal())) };
}

export const hills = (x, y, noise = 0) => 20 + 5 * Math.sin(x / 250) + 4 * Math.cos(y / 300) + 0.2 * noise;
export const hillsModel = { nugget: 0.04, structures: [{ type: "matern", smoothness: 2.5, sill: 30, scale: 300 }] };
export const square = { origin: [25, 25], spacing: [50, 50], size: [20, 20] };

/** Five lines 250 apart, sampled every 4. */
export function surveyLines() {
  const normal = normalNumbers(randomNumbers("lines"));
  const [x, y] = [listOf(1250, (i) => 250 * (i % 5)), listOf(1250, (i) => 4 * Math.floor(i / 5))];
  return { x, y, value: x.map((_, i) => hills(x[i], y[i], normal())) };
}

export const subsetOf = ({ x, y, value }, keeps) =>
  Object.fromEntries(
    Object.entries({ x, y, value }).map(([name, column]) => [name, column.filter((_, i) => keeps(i))]),
  );

export const meanOf = (items) => items.reduce((sum, item) => sum + item, 0) / items.length;
export const rmseOf = (truth, estimate) => Math.sqrt(meanOf(truth.map((value, i) => (value - estimate[i]) ** 2)));

/** Slanting holes in a cube of side 100, whose samples lie at whole coordinates, so that many distances are equal. */
export function drillHoles(holes, perHole, seed) {
  const next = randomNumbers(seed);
  const whole = (most) => Math.floor(most * next());
  const rows = listOf(holes, (hole) => {
    const [x, y, lean] = [whole(90), 2 * whole(45), whole(2)];
    return listOf(perHole, (k) => ({ x: x + lean * k, y: y + hole / 64, z: 4 * k, value: next(), group: `H${hole}` }));
  })
    .flat()
    .map((row) => [next(), row])
    .sort(([a], [b]) => a - b);
  return Object.fromEntries(["x", "y", "z", "value", "group"].map((name) => [name, rows.map(([, row]) => row[name])]));
}
