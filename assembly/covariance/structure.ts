import { Doubles } from "../block";
import { Metric } from "../geometry/metric";
import { Sites } from "../geometry/sites";
import { plusProduct } from "../math/lanes";
import { CorrelationTable } from "./correlation-table";
import { Lags } from "./lags";
import { ScaledBlock } from "./scaled-block";
import { RadialSpectrum } from "./spectrum";

/** By how many lags the square roots run ahead of the formula. They end in the spare bytes of a block. */
const LEAD: i32 = 8;

/**
 * One nested structure. A subclass gives `correlation(r)`, which is 1 − g(r) (or −g(r) when there is no sill) for two
 * distances in units of the scale, and implements `addAt` by `addStructure`, which inlines that formula.
 */
export abstract class Structure {
  bounded: bool = true;
  /** Whether it is uncorrelated from place to place, so that the mean over a block has none of it. */
  isSpatialNoise: bool = false;
  /** A correlation in time alone, by which its own is multiplied. */
  timeFactor: Structure | null = null;
  /** Whether the bound of a `CorrelationTable` holds for it, and it is rough enough that no system magnifies that error. */
  suitsTable: bool = false;
  private table: CorrelationTable | null = null;
  private block: ScaledBlock | null = null;

  /** `sills` has one item per pair of variables. */
  constructor(
    readonly sills: Doubles,
    readonly metric: Metric,
  ) {}

  /** Adds `sill` times the correlation at each lag to the doubles at `out`, or its mean over `offsets` from one end. */
  addTo(lags: Lags, sill: f64, out: usize, offsets: Sites | null = null): void {
    if (!offsets) return this.addAt(lags.squaredUnder(this.metric), lags.count, sill, out);
    let block = this.block;
    if (!block || block.offsets != offsets) this.block = block = new ScaledBlock(offsets, this.metric);
    const table = this.suitsTable ? this.tabulate() : null;
    for (let first = 0; first < lags.count; first += block.lagsPerBatch) {
      const end = min(first + block.lagsPerBatch, lags.count);
      block.measure(lags, first, end);
      const rest = table ? block.addFromTable(table, first, end, sill, out) : first;
      if (rest == end) continue;
      if (rest > first) block.measure(lags, rest, end);
      this.addAt(block.squared, (end - rest) * block.width, sill, block.covariances.at(0));
      block.addMeans(rest, end, out);
    }
  }

  private tabulate(): CorrelationTable {
    let table = this.table;
    if (table) return table;
    const nodes = CorrelationTable.nodes();
    this.table = table = new CorrelationTable();
    this.addAt(nodes, nodes.length, 1, table.terms.at(0));
    table.fit();
    return table;
  }

  /** The same at `count` squared distances in units of the scale, which it uses up. */
  abstract addAt(squared: Doubles, count: i32, sill: f64, out: usize): void;

  /** The spectrum from which turning bands draw their waves. */
  abstract spectrum(): RadialSpectrum;
}

/** A structure with no sill. It has no covariance and so no spectrum, and every simulation refuses it beforehand. */
export abstract class UnboundedStructure extends Structure {
  constructor(sills: Doubles, metric: Metric) {
    super(sills, metric);
    this.bounded = false;
  }

  spectrum(): RadialSpectrum {
    throw new Error("No spectrum");
  }
}

/**
 * The loop over lags, compiled once for each kind of structure. Each round starts the square roots of two lags and
 * applies the formula to two whose roots are ready. The divider and the other units then work at the same time; in one
 * chain they would mostly wait for each other, and in two loops they would take turns.
 */
export function addStructure<Kind>(structure: Kind, distances: Doubles, count: i32, sill: f64, out: usize): void {
  const sills = f64x2.splat(sill);
  for (let i = 0; i < LEAD; i += 2) distances.setLanes(i, f64x2.sqrt(distances.lanes(i)));
  for (let at = distances.at(0), end = distances.at(count); at < end; at += 16, out += 16) {
    v128.store(at, f64x2.sqrt(v128.load(at, 8 * LEAD)), 8 * LEAD);
    const correlation = structure.correlation(v128.load(at));
    v128.store(out, plusProduct(v128.load(out), sills, correlation));
  }
}
