// The samples and grids that workloads are made of.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

/** Thrown for something that this machine lacks. The workload is then reported as not run, rather than as failed. */
export class Unavailable extends Error {}

/** The "minimal standard" generator (multiplier 48271), chosen because any language can repeat it exactly. */
export function lehmer(state) {
  const modulus = 2 ** 31 - 1;
  return function draw() {
    state = (48271 * state) % modulus;
    return state / modulus;
  };
}

/** Three crossing waves, at a location in 2D or 3D. */
export const wavesAt = ({ x, y, z = 0 }) =>
  Math.sin(x / 90 + z / 15) + Math.cos(y / 60) + 0.5 * Math.sin((x + 2 * y) / 35);

/** Appends a sample of the waves, plus noise of ±0.3. */
function measure(samples, location, draw) {
  const row = { ...location, value: wavesAt(location) + 0.6 * (draw() - 0.5) };
  for (const name in row) (samples[name] ??= []).push(row[name]);
}

/** Samples at a list of locations. */
export function sampled(locations, seed = 4321) {
  const [samples, draw] = [{}, lehmer(seed)];
  for (const location of locations) measure(samples, location, draw);
  return samples;
}

/** Samples spread at random over a square of side 1000. */
export function scattered(count, seed = 12345) {
  const [samples, draw] = [{}, lehmer(seed)];
  while (count-- > 0) measure(samples, { x: 1000 * draw(), y: 1000 * draw() }, draw);
  return samples;
}

/** One sample in twenty lies anywhere in that square, and the others in 25 tight clusters with a radius of 2 to 30. */
export function clustered(count, seed = 2468) {
  const [samples, draw] = [{}, lehmer(seed)];
  const clusters = Array.from({ length: 25 }, () => ({ x: 1000 * draw(), y: 1000 * draw(), radius: 2 + 28 * draw() }));
  while (count-- > 0) {
    const { x, y, radius } = clusters[Math.floor(clusters.length * draw())];
    const near = () => ({ x: x + radius * (draw() - draw()), y: y + radius * (draw() - draw()) });
    measure(samples, count % 20 ? near() : { x: 1000 * draw(), y: 1000 * draw() }, draw);
  }
  return samples;
}

/** Points at random in the same square. */
export function randomPoints(count, seed = 1357) {
  const { x, y } = scattered(count, seed);
  return { x, y };
}

/** Samples down slanted holes, 100 deep, whose collars lie in the same square. */
export function drillHoles(holes, samplesPerHole, seed = 6789) {
  const [samples, draw] = [{}, lehmer(seed)];
  while (holes-- > 0) {
    const collar = { x: 1000 * draw(), y: 1000 * draw() };
    const lean = 0.4 * (draw() - 0.5);
    for (let step = 0; step < samplesPerHole; step++) {
      const z = (100 * (step + 0.2 + 0.6 * draw())) / samplesPerHole;
      measure(samples, { x: collar.x + lean * z, y: collar.y - lean * z, z }, draw);
    }
  }
  return samples;
}

/** A grid with `size` cells that fills that square, or in 3D that volume. */
export function gridOf(...size) {
  const spacing = size.map((cells, axis) => (axis < 2 ? 1000 : 100) / cells);
  return { origin: spacing.map((side) => side / 2), spacing, size };
}

/** What a script prints. `lack` says what is needed if it fails. */
function printedByR(script, lack) {
  const { status, stdout } = spawnSync("Rscript", ["-e", script], { encoding: "utf8" });
  if (status !== 0) throw new Unavailable(lack);
  return stdout;
}

function walkerLakeText() {
  if (process.env.KRIGLET_WALKER) return readFileSync(process.env.KRIGLET_WALKER, "utf8");
  const script = "library(sp); data(walker, package = 'gstat'); write.csv(as.data.frame(walker), row.names = FALSE)";
  return printedByR(script, "the Walker Lake samples need R with gstat, or --walker FILE");
}

/** The first campaign at Walker Lake (Isaaks and Srivastava 1989): V at 195 nearly regular locations. */
export function walkerLake() {
  const lines = walkerLakeText().toLowerCase().replaceAll('"', "").split(/\r?\n/);
  const [header, ...rows] = lines.slice(0, 196).map((line) => line.split(","));
  const [x, y, value] = ["x", "y", "v"].map((name) => rows.map((row) => Number(row[header.indexOf(name)])));
  if (x.length < 195 || [...x, ...y, ...value].some(Number.isNaN))
    throw new Error("The Walker Lake file must be CSV with columns x, y and v, and at least 195 rows.");
  return { x, y, value };
}

/** The options that the simulations of Walker Lake share, with a model of one nugget and one structure. */
export function walkerLakeSimulation(nugget, sill) {
  return {
    samples: walkerLake(),
    targets: { origin: [1, 1], spacing: [1, 1], size: [260, 300] },
    model: { nugget, structures: [{ type: "spherical", sill, range: [75, 37], azimuth: 158 }] },
    search: { maxPoints: 8, maxNodes: 16, radius: 90 },
    seed: 1,
  };
}

/** Daily PM10 at Germany's rural stations on the first `days` of 2005, in UTM metres and days since 1970. gstat has it. */
export function germanAir(days) {
  const script = `library(spacetime); data(DE_RB_2005, package = "gstat"); all <- as.data.frame(DE_RB_2005[, 1:${days}])
    cat(jsonlite::toJSON(list(x = all[[1]], y = all[[2]], t = as.numeric(as.Date(all$time)), value = all$PM10), digits = NA))`;
  return JSON.parse(printedByR(script, "the PM10 readings need R with gstat"));
}
