import { Doubles, integers, Integers } from "../../block";
import { LAG_CAPACITY, Lags } from "../../covariance/lags";
import { fillPairedCovariances } from "../../covariance/paired";
import { Sites } from "../../geometry/sites";
import { PairMatrix } from "../../linalg/pair-matrix";
import { COLUMN_BYTES } from "../../linalg/panel-matrix";
import { Conditions } from "./conditions";
import { LagTable } from "./lag-table";
import { LagTables } from "./lag-tables";
import { Neighbourhood } from "./neighbourhood";
import { Path } from "./path";

/**
 * The rows of two nodes' kriging systems, one system in each lane, and the covariances among them. Earlier nodes come
 * first and then samples, both padded to one even number. Item 2·row + lane of an array belongs to that row and lane.
 */
@final
export class Rows {
  /** The row at which the samples start, and the one at which they end. */
  sampleStart: i32 = 0;
  count: i32 = 0;
  /** Offsets from the node that is simulated. */
  private readonly offsets: Sites;
  private readonly variables: Integers;
  /** Holds the covariances among the first `tabled` rows, when one template found the nodes of both lanes. */
  private table: LagTable | null = null;
  private tabled: i32 = 0;
  /** Those rows' positions in it, and the address of each one's covariance with the node that is simulated. */
  private readonly positions: Integers;
  private readonly addresses: Integers;
  private readonly lags: Lags;
  private readonly place: Sites;

  constructor(
    private readonly path: Path,
    private readonly conditions: Conditions,
    private readonly tables: LagTables,
    capacity: i32,
  ) {
    const nodes = path.nodes.sites;
    this.place = nodes.alike(1);
    this.offsets = nodes.alike(2 * capacity);
    this.variables = integers(2 * capacity);
    this.positions = integers(2 * capacity);
    this.addresses = integers(2 * capacity);
    this.lags = new Lags(nodes.dimensions);
  }

  arrange(first: Neighbourhood, second: Neighbourhood): void {
    const template = first.template;
    const table = template && template === second.template ? this.tables.of(template) : null;
    const hasSamples = table !== null && this.tables.samplePositions.length > 0;
    this.sampleStart = (max(first.nodeCount, second.nodeCount) + 1) & ~1;
    this.count = this.sampleStart + ((max(first.sampleCount, second.sampleCount) + 1) & ~1);
    this.table = table;
    this.tabled = hasSamples ? this.count : table ? this.sampleStart : 0;
    for (let lane = 0; lane < 2; lane++) {
      const found = lane ? second : first;
      if (table) this.setPositions(lane, found, table);
      if (this.tabled == this.count) continue;
      found.placeCentre();
      if (found.template) this.placeByTemplate(lane, found);
      else this.placeNodes(lane, found);
      this.placeSamples(lane, found);
    }
    if (this.conditions.variables.length) this.variables.fill(0, 0, 2 * this.sampleStart);
  }

  /** Padding rows get that of the node itself. */
  private setPositions(lane: i32, found: Neighbourhood, table: LagTable): void {
    const positions = this.positions;
    const ofEntries = table.positionsOf(found.template!);
    const entries = found.entries;
    let item = lane;
    for (let i = 0, count = found.nodeCount; i < count; i++, item += 2) positions[item] = ofEntries[entries[i]];
    for (; item < 2 * this.sampleStart; item += 2) positions[item] = 0;
    if (this.tabled == this.sampleStart) return;
    const ofSamples = this.tables.samplePositions;
    const samples = found.samples;
    const own = table.positionOf(found.cell.at(0));
    for (let i = 0, count = found.sampleCount; i < count; i++, item += 2) positions[item] = ofSamples[samples[i]] - own;
    for (; item < 2 * this.count; item += 2) positions[item] = 0;
  }

  private placeByTemplate(lane: i32, found: Neighbourhood): void {
    const from = found.template!.offsets;
    const entries = found.entries;
    const x = this.offsets.x;
    const y = this.offsets.y;
    const z = this.offsets.z;
    const fromX = from.x;
    const fromY = from.y;
    const fromZ = from.z;
    for (let row = 0, item = lane, count = found.nodeCount; row < count; row++, item += 2) {
      const entry = entries[row];
      x[item] = fromX[entry];
      y[item] = fromY[entry];
      z[item] = fromZ[entry];
    }
  }

  private placeNodes(lane: i32, found: Neighbourhood): void {
    for (let row = 0; row < found.nodeCount; row++) {
      this.path.nodes.place(this.path.order[found.ranks[row]], this.place, 0);
      this.setOffset(2 * row + lane, this.place, 0, found.centre);
    }
  }

  private placeSamples(lane: i32, found: Neighbourhood): void {
    const conditions = this.conditions;
    const hasVariables = conditions.variables.length > 0;
    for (let i = 0, item = 2 * this.sampleStart + lane; i < found.sampleCount; i++, item += 2) {
      const sample = found.samples[i];
      this.setOffset(item, conditions.sites, sample, found.centre);
      if (hasVariables) this.variables[item] = conditions.variables[sample];
    }
  }


  @inline private setOffset(item: i32, sites: Sites, index: i32, centre: Sites): void {
    const offsets = this.offsets;
    offsets.x[item] = sites.x[index] - centre.x[0];
    offsets.y[item] = sites.y[index] - centre.y[0];
    offsets.z[item] = sites.z[index] - centre.z[0];
    if (offsets.hasTime) offsets.t[item] = sites.t[index] - centre.t[0];
  }

  /** Fills the matrix's first `count` rows under one of the sources. What padding rows get means nothing. */
  fillMatrix(index: i32, matrix: PairMatrix): void {
    const source = unchecked(this.conditions.sources[index]);
    const table = this.table;
    if (table) this.lookUp(table.origin(index), matrix.row(0));
    fillPairedCovariances(matrix, source, this.offsets, this.variables, this.tabled, this.count, this.lags);
  }

  /** Writes each row's covariance with the node that is simulated, after `fillMatrix`. */
  fillSide(index: i32, out: Doubles): void {
    const source = unchecked(this.conditions.sources[index]);
    const lags = this.lags;
    const offsets = this.offsets;
    const first = 2 * this.tabled;
    for (let item = 0, addresses = this.addresses; item < first; item += 2)
      out.setLanes(item, lookUpPair(addresses[item], addresses[item + 1], 0, 0));
    for (let start = first; start < 2 * this.count; start += LAG_CAPACITY) {
      lags.count = min(LAG_CAPACITY, 2 * this.count - start);
      for (let i = 0; i < lags.count; i += 2) {
        const item = start + i;
        lags.setSpatial(i, offsets.x.lanes(item), offsets.y.lanes(item), offsets.z.lanes(item));
        if (offsets.hasTime) lags.t.setLanes(i, offsets.t.lanes(item));
        lags.variablePair.setLanes(i, this.variables.lanes(item));
      }
      source.evaluate(lags, true, out.at(start));
    }
  }

  private lookUp(origin: usize, out: usize): void {
    const positions = this.positions;
    const addresses = this.addresses;
    const end = 2 * this.tabled;
    for (let item = 0; item < end; item += 4)
      addresses.setLanes(item, i32x4.add(i32x4.splat(<i32>origin), positions.lanes(item)));
    for (let item = 0; item < end; item += 4)
      out = lookUpPanel(addresses.at(item), positions.at(0), positions.at(item), out);
  }
}

/** Two covariances: from the points of both lanes, whose addresses in a table are given, to those at two positions. */
function lookUpPair(firstRow: usize, secondRow: usize, first: usize, second: usize): v128 {
  return v128.load_lane<f64>(secondRow - second, v128.load_zero<f64>(firstRow - first), 1);
}

/** Fills a panel, whose rows' addresses are at `rows`, up to the pair of columns at `last`. Returns its end. */
function lookUpPanel(rows: usize, columns: usize, last: usize, out: usize): usize {
  const topFirst = load<usize>(rows);
  const topSecond = load<usize>(rows, 4);
  const bottomFirst = load<usize>(rows, 8);
  const bottomSecond = load<usize>(rows, 12);
  do {
    let first = load<usize>(columns);
    let second = load<usize>(columns, 4);
    v128.store(out, lookUpPair(topFirst, topSecond, first, second));
    v128.store(out, lookUpPair(bottomFirst, bottomSecond, first, second), 16);
    first = load<usize>(columns, 8);
    second = load<usize>(columns, 12);
    v128.store(out, lookUpPair(topFirst, topSecond, first, second), 32);
    v128.store(out, lookUpPair(bottomFirst, bottomSecond, first, second), 48);
    out += 2 * COLUMN_BYTES;
  } while ((columns += 16) <= last);
  return out;
}
