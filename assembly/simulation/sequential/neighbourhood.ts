import { integers, Integers } from "../../block";
import { Sites } from "../../geometry/sites";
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
  /** Where the node itself lies. */
  readonly centre: Sites;
  /** On a lattice, its index along each axis. */
  readonly cell: Integers = integers(4);

  constructor(nodes: Sites, mostNodes: i32, mostSamples: i32) {
    this.centre = nodes.alike(1);
    this.ranks = integers(mostNodes + 1);
    this.entries = integers(mostNodes + 1);
    this.samples = integers(mostSamples + 1);
  }
}
