// The map of samples on a lattice, at a cost that follows its nodes and not their pairs.
import { centred } from "../../arrays/statistics.js";
import type { Progress } from "../../checks/options.js";
import { fastLength, fourierDoubles, fourierFits, fourierPitch, loadFourier } from "../../core/fourier.js";
import type { Core } from "../../core/index.js";
import { onThreeAxes } from "../../grids/grid.js";
import type { SampleTable } from "../../samples/samples.js";
import { loadLagMap, longestLag, withError } from "./cells.js";
import type { MapAxis, MapSums } from "./cells.js";
import { findLattice, TOLERANCE } from "./lattice.js";

interface LatticeAxis extends MapAxis {
  step: number;
  /** The longest lag in steps that both the map and the samples may hold. */
  reach: number;
  /** The nodes, padded so that no such lag wraps around. */
  length: number;
}

/** The pairs that are binned in the time that the transforms take per node. */
const PAIRS_PER_NODE = 30;

function latticeAlong(coordinates: Float64Array, given: MapAxis): LatticeAxis | undefined {
  const lattice = findLattice(coordinates, TOLERANCE * given.spacing);
  if (!lattice) return undefined;
  const axis = withError(given, 2 * lattice.error);
  const reach = Math.min(Math.ceil(longestLag(axis) / lattice.step), lattice.count - 1);
  return { ...axis, step: lattice.step, reach, length: fastLength(lattice.count + reach) };
}

/** The samples' lattice, if they have one that fits in memory and is quicker to transform than their pairs are to bin. */
export function worthwhileLattice(samples: SampleTable, axes: MapAxis[]): LatticeAxis[] | undefined {
  const lattice: LatticeAxis[] = [];
  for (const [index, axis] of axes.entries()) {
    const along = latticeAlong(samples.axes[index], axis);
    if (!along) return undefined;
    lattice.push(along);
  }
  const size = lattice.map(({ length }) => length);
  const pairs = axes.reduce(
    (near, axis) => near * Math.min(1, (2 * longestLag(axis)) / axis.side),
    samples.count ** 2 / 2,
  );
  return fourierFits(size) && pairs > PAIRS_PER_NODE * fourierDoubles(size) ? lattice : undefined;
}

/** Each sample's place in the transform's grid. */
function nodesOf(samples: SampleTable, lattice: LatticeAxis[]): Int32Array {
  const nodes = new Int32Array(samples.count);
  let stride = 1;
  lattice.forEach(({ start, step, length }, index) => {
    const along = samples.axes[index];
    for (let i = 0; i < nodes.length; i++) nodes[i] += stride * Math.round((along[i] - start) / step);
    stride *= index === 0 ? fourierPitch([length]) : length;
  });
  return nodes;
}

export function sumByFourier(core: Core, samples: SampleTable, lattice: LatticeAxis[], onProgress?: Progress): MapSums {
  const column = (key: keyof LatticeAxis): number[] => lattice.map((axis) => axis[key]);
  const map = loadLagMap(core, lattice);
  const sums = core.createLatticeSums(
    map,
    loadFourier(core, column("length")),
    nodesOf(samples, lattice),
    centred(samples.value),
    Float64Array.from(onThreeAxes(column("step"), 1)),
    Int32Array.from(onThreeAxes(column("reach"), 0)),
  );
  for (let share = 0; share < 1;) {
    share = core.advanceLatticeSums(sums);
    onProgress?.(Math.floor(share * samples.count), samples.count);
  }
  return { map, isCapped: false };
}
