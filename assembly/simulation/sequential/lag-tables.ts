import { integers, Integers } from "../../block";
import { CovarianceSource } from "../../covariance/source";
import { LagTable } from "./lag-table";
import { Path } from "./path";
import { Template } from "./template";

/** The most covariances in one table: 32 MB. */
const BUDGET: f64 = 4194304;
/** A table of the whole lattice repays its making if it has at most so many lags for each node. */
const MOST_LAGS_PER_NODE: f64 = 32;

/** Chooses the table that serves a template's nodes. If all samples lie on nodes, one table serves them too. */
@final
export class LagTables {
  /** The position of each sample in that table; otherwise empty. */
  samplePositions: Integers = integers(0);
  /** By level, made when first needed. */
  private readonly tables: (LagTable | null)[] = [];
  private readonly halfSides: Integers = integers(3);

  /** `sampleCells` has the cell at whose node each sample lies, or is empty. */
  constructor(
    private readonly path: Path,
    private readonly sources: CovarianceSource[],
    sampleCells: Integers,
  ) {
    const nodes = path.nodes;
    const halfSides = this.halfSides;
    for (let axis = 0; axis < 3; axis++) halfSides[axis] = nodes.size[axis] - 1;
    const repays = sampleCells.length > 0 && LagTable.volume(halfSides) <= MOST_LAGS_PER_NODE * <f64>nodes.free.length;
    const whole = repays ? this.make(0) : null;
    for (let level = 0; level <= path.topLevel; level++) this.tables.push(whole);
    const cell = integers(4);
    for (let sample = 0; whole && sample < sampleCells.length; sample++) {
      nodes.locate(sampleCells[sample], cell);
      sampleCells[sample] = whole.positionOf(cell.at(0));
    }
    if (whole) this.samplePositions = sampleCells;
  }

  of(template: Template): LagTable | null {
    const known = unchecked(this.tables[template.level]);
    if (known) return known;
    for (let axis = 0; axis < 3; axis++) this.halfSides[axis] = min(2 * template.reach[axis], template.span[axis]);
    const table = this.make(template.level);
    this.tables[template.level] = table;
    return table;
  }

  private make(level: i32): LagTable | null {
    if (LagTable.volume(this.halfSides) * <f64>this.sources.length > BUDGET) return null;
    return new LagTable(this.halfSides, level, this.path.nodes, this.sources);
  }
}
