import { doubles, Doubles, integers, Integers } from "../block";
import { Sites } from "../geometry/sites";
import { squaredDistances } from "./distances";
import { SampleGroups } from "./groups";
import { NearestHeap } from "./nearest-heap";
import { SearchRules } from "./rules";
import { Sectors } from "./sectors";
import { LEAF_SIZE, Tree } from "./tree";

/**
 * Takes samples in the order of their distance, each unless its group or its sector has its quota already. A sample that
 * one quota turns away does not count against the other, so that order matters, and nodes wait in one queue with the sites.
 */
@final
export class QuotaDescent {
  /** The squared distance within which the last target's neighbours were settled. */
  reach: f64 = 0;
  /** By negated distance, so that the nearest is on top. A sample is there as its complement, which settles ties. */
  private readonly queue: NearestHeap = new NearestHeap();
  private readonly distances: Doubles = doubles(LEAF_SIZE);
  private readonly inSector: Integers = integers(8);
  /** For each sample, its position in the tree. */
  private readonly positions: Integers;
  /** For each node, the group of all its samples; negative if they differ. */
  private readonly nodeGroups: Integers;

  constructor(
    private readonly tree: Tree,
    private readonly rules: SearchRules,
    private readonly groups: SampleGroups,
    private readonly sectors: Sectors | null,
  ) {
    const positions = integers(tree.count);
    for (let i = 0; i < tree.count; i++) positions[tree.order[i] - tree.first] = i;
    this.positions = positions;
    this.nodeGroups = tree.commonLabels(groups.codes, tree.first);
  }

  /** Appends the neighbours to `out` at `at`, and returns the position after them. */
  find(targets: Sites, index: i32, fold: i32, out: Integers, at: i32): i32 {
    const tree = this.tree;
    const rules = this.rules;
    const queue = this.queue;
    const sectors = this.sectors;
    const counts = this.groups.counts;
    const x = tree.frameCoordinate(0, targets, index);
    const y = tree.frameCoordinate(1, targets, index);
    const z = tree.frameCoordinate(2, targets, index);
    if (sectors) sectors.centreOn(targets, index);
    this.inSector.fill(0, 0, 8);
    queue.reset(tree.count + tree.firstLeaf, 0);
    queue.offer(0, 1);
    let end = at;
    for (let fullSectors = 0; queue.count && end - at < rules.maxPoints;) {
      this.reach = -queue.distances[0];
      if (this.reach > rules.squaredRadius) break;
      const entry = queue.removeFurthest();
      const group = entry < 0 ? this.groups.of(~entry) : this.nodeGroups[entry];
      if (group >= 0 && counts[group] == rules.maxPerGroup) continue;
      if (entry < 0) {
        const sector = sectors ? sectors.ofSite(this.positions[~entry - tree.first]) : 0;
        if (fullSectors & (1 << sector)) continue;
        if (++this.inSector[sector] == rules.maxPerSector) fullSectors |= 1 << sector;
        counts[group] += 1;
        out[end++] = ~entry;
      } else if (sectors && !(sectors.ofNode(entry) & ~fullSectors)) continue;
      else if (entry >= tree.firstLeaf) this.queueSites(entry, targets, index, fold);
      else
        for (let child = 2 * entry; child <= 2 * entry + 1; child++) {
          const gap = tree.squaredGap(child, x, y, z);
          queue.offer(-(tree.metric.hasTime ? tree.gapWithTime(child, gap, targets.t[index]) : gap), child);
        }
    }
    if (end - at < rules.maxPoints) this.reach = rules.squaredRadius;
    this.groups.clear(out, at, end);
    return end;
  }

  private queueSites(leaf: i32, targets: Sites, index: i32, fold: i32): void {
    const tree = this.tree;
    let start = 0;
    let end = tree.count;
    for (let bit = tree.firstLeaf >> 1; bit; bit >>= 1) {
      if (leaf & bit) start = (start + end) >> 1;
      else end = (start + end) >> 1;
    }
    squaredDistances(tree.metric, targets, index, tree.sites, start, end, this.distances);
    for (let position = start; position < end; position++) {
      const sample = tree.order[position];
      if (this.groups.counts[this.groups.of(sample)] == this.rules.maxPerGroup) continue;
      if (!this.rules.leavesOut(sample, tree.sites, position, targets, index, fold))
        this.queue.offer(-this.distances[position - start], ~sample);
    }
  }
}
