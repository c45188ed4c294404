import { Doubles, Integers } from "../../block";
import { Sites } from "../../geometry/sites";
import { Fourier } from "../../linalg/fft/fourier";
import { Cells } from "../cells";
import { PairWalk } from "../walk";
import { LagMap } from "./lag-map";
import { LatticeSums } from "./lattice";
import { MapBinning } from "./pairs";

export function createLagMap(lags: Integers, spacing: Doubles, slack: Doubles): LagMap {
  return new LagMap(lags, spacing, slack);
}

export function lagMapTotals(map: LagMap, item: i32): Doubles {
  return map.totals(item);
}

/** `sites` are in widths of the map's cells. */
export function createMapBinning(map: LagMap, sites: Sites, value: Doubles): PairWalk {
  const cells = new Cells(sites);
  cells.addColumn(value);
  return new MapBinning(cells, map);
}

export function createLatticeSums(
  map: LagMap,
  fourier: Fourier,
  nodes: Integers,
  value: Doubles,
  step: Doubles,
  reach: Integers,
): LatticeSums {
  return new LatticeSums(map, fourier, nodes, value, step, reach);
}

export function advanceLatticeSums(sums: LatticeSums): f64 {
  return sums.advance();
}
