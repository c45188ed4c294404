import { Doubles, Integers } from "../block";
import { Sites } from "../geometry/sites";
import { NeighbourSearch } from "../search/neighbour-search";
import { TaperedSums } from "./tapered-sums";

export function createTaperedSums(
  search: NeighbourSearch,
  samples: Sites,
  columns: Doubles,
  targets: Sites,
  folds: Integers,
  sums: Doubles,
): TaperedSums {
  return new TaperedSums(search, samples, columns, targets, folds, sums);
}

export function fillTaperedSums(sums: TaperedSums, count: i32): void {
  sums.fill(count);
}
