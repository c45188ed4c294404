import { doubles, Doubles, integers, Integers } from "../block";
import { Sites } from "../geometry/sites";
import { greater } from "../math/lanes";
import { squaredDistances } from "./distances";
import { NearestHeap } from "./nearest-heap";
import { SearchRules } from "./rules";
import { Sectors } from "./sectors";
import { LEAF_SIZE, Tree } from "./tree";

/** Finds one target's neighbours under any rules but those of groups, by descending the tree, nearer child first, past no node that could matter. */
@final
export class Descent {
  /** The squared distance within which the last target's neighbours were settled. */
  reach: f64 = 0;
  private readonly nearest: NearestHeap = new NearestHeap();
  private readonly perSector: NearestHeap[] = [];
  readonly sectors: Sectors | null;
  private readonly distances: Doubles = doubles(LEAF_SIZE);
  private readonly target: Sites;
  private fold: i32 = 0;
  /** For each node, the fold of all its samples, or `MIXED`. Empty until `settleFolds`. */
  private nodeFolds: Integers = integers(0);
  /** The target in the tree's frame. */
  private x: f64 = 0;
  private y: f64 = 0;
  private z: f64 = 0;

  constructor(
    private readonly tree: Tree,
    readonly rules: SearchRules,
  ) {
    this.target = tree.sites.alike(1);
    const sectors = rules.hasSectors ? new Sectors(tree, rules.geographic) : null;
    this.sectors = sectors;
    if (sectors) for (let i = 0; i < sectors.count; i++) this.perSector.push(new NearestHeap());
  }

  /** For folds that will not change: lets a target pass over the nodes that hold its own fold alone. */
  settleFolds(): void {
    this.nodeFolds = this.tree.commonLabels(this.rules.folds, 0);
  }

  /** Appends the neighbours to `out` at `at`, and returns the position after them. */
  find(targets: Sites, index: i32, fold: i32, out: Integers, at: i32): i32 {
    const rules = this.rules;
    const sectors = this.sectors;
    this.target.copyFrom(0, targets, index);
    this.fold = fold;
    this.x = this.tree.frameCoordinate(0, targets, index);
    this.y = this.tree.frameCoordinate(1, targets, index);
    this.z = this.tree.frameCoordinate(2, targets, index);
    if (sectors) sectors.centreOn(targets, index);
    this.nearest.reset(rules.maxPoints, rules.squaredRadius);
    for (let i = 0; i < this.perSector.length; i++) this.perSector[i].reset(rules.maxPerSector, rules.squaredRadius);
    this.visit(1, 0, this.tree.count, this.sectorsOf(1));
    for (let i = 0; i < this.perSector.length; i++) {
      const sector = this.perSector[i];
      for (let j = 0; j < sector.count; j++) this.nearest.offer(sector.distances[j], sector.indices[j]);
    }
    this.reach = this.nearest.bound;
    return this.nearest.appendTo(out, at);
  }

  /** One bit for each sector that a node reaches into; none when there are no sectors. */
  @inline private sectorsOf(node: i32): i32 {
    const sectors = this.sectors;
    return sectors ? sectors.ofNode(node) : 0;
  }

  /** The squared distance beyond which no site in those sectors can be kept. */
  @inline private boundIn(reached: i32): f64 {
    let bound = reached ? 0 : this.nearest.bound;
    for (; reached; reached &= reached - 1) bound = greater(bound, unchecked(this.perSector[ctz(reached)]).bound);
    return bound;
  }

  /** A node that lies further away than twice its width, and is not ruled out by that, gets a closer look. */
  private squaredGap(node: i32, start: i32, end: i32, reached: i32): f64 {
    const tree = this.tree;
    const upright = tree.squaredGap(node, this.x, this.y, this.z);
    if (tree.metric.hasTime) return tree.gapWithTime(node, upright, this.target.t[0]);
    if (upright <= 4 * tree.squaredSize(node) || upright > this.boundIn(reached)) return upright;
    return greater(upright, tree.turned.squaredGap(node, start, end, this.target));
  }

  private visit(node: i32, start: i32, end: i32, reached: i32): void {
    if (this.nodeFolds.length && this.nodeFolds[node] == this.fold) return;
    if (node >= this.tree.firstLeaf) {
      this.scanLeaf(start, end, reached);
      return;
    }
    const middle = (start + end) >> 1;
    const straddles = popcnt(reached) > 1;
    const left = straddles ? this.sectorsOf(2 * node) : reached;
    const right = straddles ? this.sectorsOf(2 * node + 1) : reached;
    const leftGap = this.squaredGap(2 * node, start, middle, left);
    const rightGap = this.squaredGap(2 * node + 1, middle, end, right);
    const rightFirst = rightGap < leftGap;
    if (rightFirst && rightGap <= this.boundIn(right)) this.visit(2 * node + 1, middle, end, right);
    if (leftGap <= this.boundIn(left)) this.visit(2 * node, start, middle, left);
    if (!rightFirst && rightGap <= this.boundIn(right)) this.visit(2 * node + 1, middle, end, right);
  }

  private scanLeaf(start: i32, end: i32, reached: i32): void {
    const tree = this.tree;
    const sectors = this.sectors;
    const hasFolds = this.rules.hasFolds;
    const buffer = this.rules.buffer;
    // Most leaves lie in one sector.
    const straddles = popcnt(reached) > 1;
    let heap = sectors ? unchecked(this.perSector[ctz(reached)]) : this.nearest;
    squaredDistances(tree.metric, this.target, 0, tree.sites, start, end, this.distances);
    for (let position = start; position < end; position++) {
      const index = tree.order[position];
      if (hasFolds && this.rules.folds[index] == this.fold) continue;
      if (buffer && buffer.covers(this.fold, this.target, 0, tree.sites, position)) continue;
      if (sectors && straddles) heap = unchecked(this.perSector[sectors.ofSite(position)]);
      heap.offer(this.distances[position - start], index);
    }
  }
}
