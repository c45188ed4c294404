import { doubles, Doubles, integers, Integers, sequence } from "../block";
import { Metric } from "../geometry/metric";
import { Sites } from "../geometry/sites";
import { Buffer } from "./buffer";
import { Descent } from "./descent";
import { NeighbourSearch } from "./neighbour-search";
import { SearchRules } from "./rules";
import { Tiers } from "./tiers";
import { Tree } from "./tree";

/** Indexes `count` sites from `first` on. `order` and `boxes` are empty, or saved from an equal tree to skip the work. */
export function createTree(
  sites: Sites,
  first: i32,
  count: i32,
  metric: Doubles,
  order: Integers,
  boxes: Doubles,
): Tree {
  const tree = new Tree(sites, first, count, new Metric(metric));
  if (order.length) tree.restore(order, boxes);
  else tree.build();
  return tree;
}

export function treeOrder(tree: Tree): Integers {
  return tree.order;
}

export function treeBoxes(tree: Tree): Doubles {
  return tree.boxes;
}

export function createSearch(
  tree: Tree,
  maxPoints: i32,
  minPoints: i32,
  maxPerSector: i32,
  radius: f64,
  geographic: bool,
  folds: Integers,
): NeighbourSearch {
  return new NeighbourSearch(tree, new SearchRules(maxPoints, minPoints, maxPerSector, radius, geographic, folds));
}

export function addTiers(search: NeighbourSearch, count: i32, thinning: i32, perTier: i32): void {
  search.tiers = new Tiers(search.tree, search.rules, count, thinning, perTier);
}

export function groupSearch(search: NeighbourSearch, codes: Integers, maxPerGroup: i32, minGroups: i32): void {
  search.setGroups(codes, maxPerGroup, minGroups);
}

export function addPass(search: NeighbourSearch, next: NeighbourSearch): void {
  search.nextPass = next;
}

/** Comes after `addTiers`. */
export function bufferSearch(search: NeighbourSearch, metric: Doubles, radii: Doubles): void {
  const buffer = new Buffer(new Metric(metric), radii);
  const tiers = search.tiers;
  search.rules.buffer = buffer;
  if (tiers) tiers.setBuffer(buffer);
}

/** The distance from each point to the nearest site of the tree, other than its own in `selves`. */
export function nearestDistances(tree: Tree, points: Sites, selves: Integers): Doubles {
  const descent = new Descent(tree, new SearchRules(1, 0, 1, Infinity, false, sequence(tree.count)));
  const distances = doubles(selves.length);
  const found = integers(1);
  for (let i = 0; i < selves.length; i++) {
    descent.find(points, i, selves[i], found, 0);
    distances[i] = Math.sqrt(descent.reach);
  }
  return distances;
}
