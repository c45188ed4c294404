// Quick looks at the samples, for warnings.
import { doubles, Doubles, integers, Integers, sequence } from "../block";
import { Sites } from "../geometry/sites";
import { Descent } from "../search/descent";
import { NearestHeap } from "../search/nearest-heap";
import { SearchRules } from "../search/rules";
import { LEAF_SIZE, Tree } from "../search/tree";

/** For each point in turn, its nearest `count` sites other than its own in `selves`. The tree must have so many. */
export function nearestSites(tree: Tree, points: Sites, selves: Integers, count: i32): Integers {
  const descent = new Descent(tree, new SearchRules(count, 0, count, Infinity, false, sequence(tree.count)));
  const found = integers(selves.length * count);
  for (let i = 0; i < selves.length; i++) descent.find(points, i, selves[i], found, i * count);
  return found;
}

/** Offers each site under a node, the sooner the further its value is from the median of its leaf. */
function offerOdd(
  tree: Tree,
  node: i32,
  start: i32,
  end: i32,
  values: Doubles,
  sorted: Doubles,
  heap: NearestHeap,
): void {
  const order = tree.order;
  if (node < tree.firstLeaf) {
    offerOdd(tree, 2 * node, start, (start + end) >> 1, values, sorted, heap);
    offerOdd(tree, 2 * node + 1, (start + end) >> 1, end, values, sorted, heap);
    return;
  }
  for (let i = 0; i < end - start; i++) {
    const value = values[order[start + i]];
    let hole = i;
    for (; hole > 0 && sorted[hole - 1] > value; hole--) sorted[hole] = sorted[hole - 1];
    sorted[hole] = value;
  }
  const median = sorted[(end - start) >> 1];
  for (let i = start; i < end; i++) heap.offer(-abs(values[order[i]] - median), order[i]);
}

/** The `count` sites whose values differ most from those that share their leaf. It takes no search. */
export function oddestSites(tree: Tree, values: Doubles, count: i32): Integers {
  const heap = new NearestHeap();
  heap.reset(count, 0);
  offerOdd(tree, 1, 0, tree.count, values, doubles(LEAF_SIZE), heap);
  const found = integers(heap.count);
  heap.appendTo(found, 0);
  return found;
}
