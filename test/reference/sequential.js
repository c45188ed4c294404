// Sequential simulation as the textbook has it: a brute-force search and a fresh system at every node.
import { keyFor } from "../../src/core/random.js";
import { cellCentres, rowsOf } from "../support/generators.js";
import { dot, solve } from "./linear.js";
import { covarianceAt } from "./model.js";
import { neighboursOf } from "./search.js";

const word = (bits) => BigInt.asUintN(64, bits);

/** Item `counter` of the SplitMix64 stream `key`. */
function randomBits(key, counter) {
  let state = word(key + (BigInt(counter) + 1n) * 0x9e3779b97f4a7c15n);
  state = word((state ^ (state >> 30n)) * 0xbf58476d1ce4e5b9n);
  state = word((state ^ (state >> 27n)) * 0x94d049bb133111ebn);
  return state ^ (state >> 31n);
}

const streamOf = (seed, purpose) => keyFor(seed, purpose).reduce((key, half) => (key << 32n) | BigInt(half >>> 0), 0n);

/** A node's Monte Carlo probability in one realization. */
export const probabilityAt = (seed, node, realization) =>
  (Number(randomBits(randomBits(streamOf(seed, "draws"), node), realization) >> 12n) + 0.5) / 2 ** 52;

/** The `free` nodes, coarse grids first and shuffled within each. */
function pathOf(free, { targets: { size }, multigrid, seed, path, first = 0 }) {
  const room = size ? Math.floor(Math.log2(Math.max(...size, 2) - 1)) : 0;
  const top = Math.min(multigrid ?? room, room);
  const indices = size && rowsOf(cellCentres({ size, origin: size.map(() => 0), spacing: size.map(() => 1) }));
  const levelOf = (node, level = top) =>
    level === 0 || indices[node].every((index) => index % 2 ** level === 0) ? level : levelOf(node, level - 1);
  const key = randomBits(streamOf(seed, "path"), path === "independent" ? first : 0);
  return Array.from({ length: top + 1 }, (_, i) => top - i).flatMap((level) => {
    const nodes = free.filter((node) => levelOf(node) === level);
    for (let i = 1; i < nodes.length; i++) {
      const other = Number(((randomBits(randomBits(key, level), i) >> 32n) * BigInt(i + 1)) >> 32n);
      [nodes[i], nodes[other]] = [nodes[other], nodes[i]];
    }
    return nodes;
  });
}

/** Samples as a list of `{ at, value, error, variable }`. */
export const dataOf = (samples, variable = 0) =>
  samples
    ? rowsOf(samples).map((at, i) => ({
        at,
        variable,
        value: samples.value[i],
        error: samples.errorVariance?.[i] ?? 0,
      }))
    : [];

export const lagBetween = (a, b) => a.at.map((coordinate, axis) => coordinate - b.at[axis]);
export const coincide = (a, b) => lagBetween(a, b).every((part) => part === 0);

/** The kriging weights of some data at a node, and its simple kriging variance. `between(a, b)` is the covariance. */
export function krigeAt(node, data, between, method) {
  const matrix = data.map((a) => data.map((b) => between(a, b) + (a === b ? (a.error ?? 0) : 0)));
  const side = data.map((a) => between(a, node));
  const simple = solve(matrix, side);
  const variance = between(node, node) - dot(simple, side);
  if (method !== "ordinary" || data.length < 4) return { weights: simple, variance };
  const bordered = [...matrix.map((row) => [...row, 1]), [...side.map(() => 1), 0]];
  return { weights: solve(bordered, [...side, 1]).slice(0, -1), variance };
}

export const underModel = (model) => (a, b) => covarianceAt(model, lagBetween(a, b));

/**
 * One realization. `dataSets` are searched one by one, and `draw(node, neighbours)` gives a node's value. A datum with
 * `isSoft` gives way to the node at its place.
 */
export function walk(options, dataSets, draw) {
  const { targets, assignToNodes, search = {} } = options;
  const nodes = rowsOf(targets.size ? cellCentres(targets) : targets).map((at, index) => ({ at, index, variable: 0 }));
  const open = nodes.filter(({ index }) => targets.mask?.[index] ?? true);
  const values = nodes.map(() => NaN);
  const isSimulated = nodes.map(() => false);
  const isExact = ({ variable, error, isSoft }) => variable === 0 && !error && !isSoft;
  for (const node of open) {
    const datum = dataSets.flat().find((other) => isExact(other) && coincide(node, other));
    if (!datum) continue;
    values[node.index] = node.value = datum.value;
    isSimulated[node.index] = datum.isMoved = assignToNodes;
  }
  const limited = (maxPoints) => (search === "all" ? search : { ...search, maxPoints });
  const nearest = (items, node, most, isAllowed) => {
    const allowed = items.filter((_, i) => isAllowed(i));
    const places = allowed.map(({ at }) => at);
    return neighboursOf(places, node.at, limited(most)).map((i) => allowed[i]);
  };
  const free = open.map(({ index }) => index).filter((index) => Number.isNaN(values[index]));
  for (const index of pathOf(free, options)) {
    const node = nodes[index];
    const earlier = nearest(nodes, node, search.maxNodes ?? 24, (other) => isSimulated[other]);
    const samples = dataSets
      .flatMap((data) => nearest(data, node, search.maxPoints ?? 16, (i) => !data[i].isMoved))
      .filter((datum) => !datum.isSoft || !nodes.some((other) => isSimulated[other.index] && coincide(other, datum)));
    values[index] = node.value = draw(node, [...earlier, ...samples]);
    isSimulated[index] = true;
  }
  return values;
}
