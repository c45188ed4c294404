import { integers, Integers } from "../../block";
import { Sites } from "../../geometry/sites";
import { Nodes } from "./nodes";
import { Template } from "./template";

/** What conditions one node: earlier nodes, and samples. */
@final
export class Neighbourhood {
  nodeCount: i32 = 0;
  readonly ranks: Integers;
  /** The template that found the nodes, if one did, and the entry of each in it. */
  template: Template | null = null;
  readonly entries: Integers;
  sampleCount: i32 = 0;
  readonly samples: Integers;
  /** Where the node itself lies, after `placeCentre`. */
  readonly centre: Sites;
  /** On a lattice, its index along each axis. */
  readonly cell: Integers = integers(4);

  constructor(
    private readonly nodes: Nodes,
    mostNodes: i32,
    mostSamples: i32,
  ) {
    this.centre = nodes.sites.alike(1);
    this.ranks = integers(mostNodes + 1);
    this.entries = integers(mostNodes + 1);
    this.samples = integers(mostSamples + 1);
  }

  moveTo(target: i32): void {
    if (this.nodes.isLattice) this.nodes.locate(target, this.cell);
    else this.nodes.place(target, this.centre, 0);
  }

  placeCentre(): void {
    if (this.nodes.isLattice) this.nodes.placeCell(this.cell, this.centre, 0);
  }
}
