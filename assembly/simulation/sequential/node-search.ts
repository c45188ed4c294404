import { integers } from "../../block";
import { Metric } from "../../geometry/metric";
import { EarlierSearch, prefixFor } from "../../search/earlier";
import { SearchRules } from "../../search/rules";
import { Neighbourhood } from "./neighbourhood";
import { Path } from "./path";
import { Template } from "./template";

/** With fewer than one simulated node in so many cells, a tree is quicker than a template. */
const SPARSEST: f64 = 64;

/**
 * Finds the nearest nodes that rank before a given one: by a template where a lattice is filled densely enough, and
 * otherwise in a tree. Both give the same neighbours.
 */
@final
export class NodeSearch {
  readonly rules: SearchRules;
  /** By level, made when first needed. */
  private readonly templates: (Template | null)[] = [];
  private earlier: EarlierSearch | null = null;
  /** That of the path whose nodes `earlier` holds. */
  private version: i32 = 0;

  /** `metric` and `radius` apply to the frame of `Nodes.placeForSearch`. */
  constructor(
    readonly path: Path,
    private readonly metric: Metric,
    private readonly radius: f64,
    maxNodes: i32,
    maxPerSector: i32,
    geographic: bool,
  ) {
    this.rules = new SearchRules(maxNodes, 0, maxPerSector, radius, geographic, integers(0));
    for (let level = 0; level <= path.topLevel; level++) this.templates.push(null);
  }

  find(rank: i32, found: Neighbourhood): void {
    const path = this.path;
    const template = this.templateFor(rank);
    if (template) {
      found.template = template;
      found.nodeCount = template.scan(
        path.rank,
        path.order[rank],
        found.cell,
        this.rules.maxPoints,
        found.ranks,
        found.entries,
      );
      if (found.nodeCount == this.rules.maxPoints || template.isComplete) return;
    }
    found.template = null;
    found.nodeCount = this.searchFor(rank).find(rank, found.ranks, 0);
  }

  /** Its sites are in the order of the targets, so that ties go to the lower index. */
  private searchFor(rank: i32): EarlierSearch {
    const path = this.path;
    const known = this.earlier;
    if (known && this.version == path.version && known.serves(rank)) return known;
    const count = prefixFor(rank, path.order.length);
    const sites = path.nodes.sites.alike(count);
    const rankOfSite = integers(count);
    for (let target = 0, site = 0; site < count; target++) {
      if (path.rank[target] >= count) continue;
      path.nodes.placeForSearch(target, sites, site);
      rankOfSite[site++] = path.rank[target];
    }
    const search = new EarlierSearch(sites, rankOfSite, this.metric, this.rules, this.radius);
    this.earlier = search;
    this.version = path.version;
    return search;
  }

  templateFor(rank: i32): Template | null {
    const nodes = this.path.nodes;
    if (!nodes.isLattice || this.rules.hasSectors) return null;
    // Preset nodes lie anywhere, so with them no cell may be stepped over.
    const level = nodes.preset.length ? 0 : this.path.levelAt(rank);
    let cells: f64 = 1;
    for (let axis = 0; axis < 3; axis++) cells *= <f64>(((nodes.size[axis] - 1) >> level) + 1);
    if (cells > SPARSEST * <f64>(rank + 1)) return null;
    const known = unchecked(this.templates[level]);
    if (known) return known;
    const template = new Template(nodes, level);
    template.build(this.metric, this.rules);
    this.templates[level] = template;
    return template;
  }
}
