import { Doubles, Integers, sequence } from "../block";

/** The indices of the first `count` keys in ascending order, ties by index. Shell's sort. */
export function sortedOrder(keys: Doubles, count: i32): Integers {
  const order = sequence(count);
  for (let gap = count; gap > 1;) {
    gap = gap < 5 ? 1 : (5 * gap - 1) / 11;
    for (let i = gap; i < count; i++) {
      const item = order[i];
      let hole = i;
      for (; hole >= gap; hole -= gap) {
        const other = order[hole - gap];
        if (keys[other] < keys[item] || (keys[other] == keys[item] && other < item)) break;
        order[hole] = other;
      }
      order[hole] = item;
    }
  }
  return order;
}
