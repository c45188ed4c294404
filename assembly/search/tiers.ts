import { integers, Integers } from "../block";
import { Sites } from "../geometry/sites";
import { Buffer } from "./buffer";
import { Descent } from "./descent";
import { SearchRules } from "./rules";
import { sectorCount } from "./sectors";
import { Tree } from "./tree";

/**
 * Further neighbours from ever sparser subsets of the samples. The nearest samples may all lie on one line or in one
 * hole, or on one side of a gap; a few from each tier reach the rest, at every distance.
 */
@final
export class Tiers {
  /** The most neighbours that they add. */
  readonly capacity: i32;
  private readonly descents: Descent[] = [];
  private readonly found: Integers;
  private readonly rules: SearchRules[] = [];

  /**
   * Each of the `count` tiers has one in `thinning` of the samples of the last, until one is small enough to be taken
   * whole, whatever their sectors. They keep the radius and the folds of `rules`.
   */
  constructor(tree: Tree, rules: SearchRules, count: i32, thinning: i32, perTier: i32) {
    const radius = Math.sqrt(rules.squaredRadius);
    this.found = integers(perTier);
    this.capacity = count * perTier;
    for (let tier = 0; tier < count; tier++) {
      tree = tree.thinned(max(min(thinning, (tree.count + perTier - 1) / perTier), 1), tree.metric);
      const perSector = tree.count > perTier ? perTier / sectorCount(tree, rules.geographic) : perTier;
      const own = new SearchRules(perTier, 0, perSector, radius, rules.geographic, rules.folds);
      this.rules.push(own);
      this.descents.push(new Descent(tree, own));
    }
  }

  setBuffer(buffer: Buffer): void {
    for (let tier = 0; tier < this.rules.length; tier++) unchecked(this.rules[tier]).buffer = buffer;
  }

  /** Appends to the neighbours in `out`, from `start` to `end`, those that are new. Returns the position after them. */
  extend(targets: Sites, index: i32, fold: i32, out: Integers, start: i32, end: i32): i32 {
    const found = this.found;
    for (let tier = 0; tier < this.descents.length; tier++) {
      const count = unchecked(this.descents[tier]).find(targets, index, fold, found, 0);
      for (let i = 0, known = end; i < count; i++) {
        let at = start;
        while (at < known && out[at] != found[i]) at++;
        if (at == known) out[end++] = found[i];
      }
    }
    return end;
  }
}
