// Which domain each target is in, and how much of it lies in the wireframes and below the ground.
import { concatenate, pick } from "../../arrays/arrange.js";
import { productOf, sumOf } from "../../arrays/statistics.js";
import { counted, show } from "../../checks/errors.js";
import type { GridOption } from "../../grids/grid.js";
import { isGrid } from "../../grids/targets.js";
import { blockShares, gridAround, pointsInside } from "../../index.js";
import type { Points, Targets } from "../../index.js";
import type { Table } from "../../io/index.js";
import { matchName, requireName } from "../../io/tables/names.js";
import { labelsOf, numbersOf } from "../../io/tables/table-columns.js";
import { rounded } from "../../workflow/wording.js";
import { countOf } from "../run/collect.js";
import type { Run } from "../run/run.js";
import { concerning, UsageError } from "../settings/failures.js";
import type { OptionsOf } from "../settings/library.js";
import { readRasterAt } from "./covariates.js";
import type { CovariateColumn, Dataset } from "./dataset.js";
import { domainFlag } from "./domains.js";
import { isSurfaceFile, loadRaster, loadSurface } from "./files.js";
import { pickCovariate } from "./lattice.js";
import type { Nodes } from "./lattice.js";
import { cornersOfGrid } from "./other-files.js";
import { foreignSystem } from "./system.js";

/** The targets of a run, with what is known about them. */
export interface TargetLayout {
  targets: Targets;
  /** If the targets are a table of points that a grid can stand for. */
  nodes?: Nodes;
  /** If they came from a table: its columns other than their coordinates. */
  table?: Table;
  /** The part of each that counts, if there are wireframes or a topography. */
  share?: Float64Array;
  /** If there is a map of them for each of these times. Points that have times of their own have those as `t`. */
  times?: number[];
}

type Solid = Pick<OptionsOf<"blockShares">, "wireframe" | "topography" | "maxGap">;

/** Cells along the longest side, for a topography that must be resampled in the run's system. */
const RESAMPLED_SIZE = 1000;

/** The corners of all wireframes, around which a new grid is laid. */
export async function cornersOfWireframes(run: Run): Promise<Points | undefined> {
  const surfaces = await Promise.all((run.settings.wireframe ?? []).map(([, file]) => loadSurface(run, file)));
  const [x, y, z] = (["x", "y", "z"] as const).map((axis) => concatenate(surfaces.map((own) => own[axis])));
  return surfaces.length ? { x, y, z } : undefined;
}

/** A column of the table of targets, in the order of the targets. */
export function atTargets<Own extends CovariateColumn>({ targets, nodes }: TargetLayout, column: Own): Own {
  return nodes && isGrid(targets) ? pickCovariate(column, nodes.occupants) : column;
}

async function loadTopography(run: Run, dataset: Dataset, targets: Targets): Promise<Solid["topography"]> {
  const file = run.settings.topography;
  if (file === undefined) return undefined;
  if (isSurfaceFile(file)) return loadSurface(run, file);
  const { grid, value, crs } = await loadRaster(run, file);
  if ((await foreignSystem(run, dataset, { file, crs, points: cornersOfGrid(grid) })) === undefined)
    return { grid, value };
  const { x, y } = isGrid(targets) ? cornersOfGrid(targets) : targets;
  const own = gridAround({ points: { x, y }, size: RESAMPLED_SIZE });
  return { grid: own, value: await readRasterAt(run, dataset, file, own) };
}

/** Points count whole or not at all, unless they are the centres of blocks. */
function sharesIn(run: Run, { targets, nodes }: TargetLayout, solid: Solid): Float64Array {
  const grid = isGrid(targets) ? targets : nodes?.isExact ? nodes.grid : undefined;
  const found = grid ? blockShares({ grid, ...solid }) : pointsInside({ points: targets, ...solid });
  run.warn(found.warnings);
  const shares = "share" in found ? found.share : Float64Array.from(found.inside);
  return (grid && nodes && !isGrid(targets) ? pick(shares, nodes.cells) : shares).map((share) => share || 0);
}

/** A block on a border goes to the wireframe that has most of it, with its share in all of them. */
async function sharesOf(
  run: Run,
  dataset: Dataset,
  layout: TargetLayout,
): Promise<{ share?: Float64Array; domain?: string[] }> {
  const { wireframe: all = [], topography: ground, maxGap } = run.settings;
  const named = all.filter(([name]) => name === domainFlag(run).only);
  const wireframes = named.length ? named : all;
  const topography = await loadTopography(run, dataset, layout.targets);
  if (wireframes.length === 0)
    return ground === undefined ? {} : { share: await concerning(ground, () => sharesIn(run, layout, { topography })) };
  const count = countOf(layout.targets);
  const [share, largest, domain] = [
    new Float64Array(count),
    new Float64Array(count),
    new Array<string>(count).fill(""),
  ];
  for (const [name, file] of wireframes) {
    const wireframe = await loadSurface(run, file);
    (await concerning(file, () => sharesIn(run, layout, { wireframe, topography, maxGap }))).forEach((own, i) => {
      share[i] = Math.min(share[i] + own, 1);
      if (own > largest[i]) [largest[i], domain[i]] = [own, name];
    });
  }
  return { share, domain };
}

function listedShares({ settings: { share } }: Run, layout: TargetLayout): Float64Array | undefined {
  const { table } = layout;
  const name =
    table && (share === undefined ? matchName(table.names, "share") : requireName(table.names, share, "share"));
  return table && name !== undefined ? atTargets(layout, numbersOf(table, name)) : undefined;
}

function tellOfShares(run: Run, grid: GridOption, share: Float64Array): void {
  const volume = sumOf(share) * productOf(grid.spacing);
  const count = share.filter(Boolean).length;
  run.tell("Volume", `${rounded(volume)} cubic units, in ${counted(count, "block")}`, { volume });
}

/** Cells with no share are masked. The targets get their `domain` if each domain is estimated by itself. */
export async function markTargets(run: Run, dataset: Dataset, layout: TargetLayout): Promise<TargetLayout> {
  const [{ column, only }, { table }] = [domainFlag(run), layout];
  const name = column !== undefined && table ? matchName(table.names, column) : undefined;
  const listed = table && name !== undefined ? atTargets(layout, labelsOf(table, name)) : undefined;
  const found = await sharesOf(run, dataset, layout);
  const domain = listed ?? found.domain;
  if (dataset.domains && !domain)
    throw new UsageError(
      `The targets need domains too. Give --targets a table with ${show(column)}, or each domain a --wireframe NAME=FILE.`,
    );
  const ofDomain = only !== undefined && listed ? Float64Array.from(listed, (own) => Number(own === only)) : undefined;
  // The table's own shares may be those of the same wireframes, so they are not multiplied.
  const share = [found.share, ofDomain, (found.share ?? ofDomain) && listedShares(run, layout)].reduce((least, own) =>
    least && own ? least.map((item, i) => Math.min(item, own[i] || 0)) : (least ?? own),
  );
  let targets = dataset.domains ? { ...layout.targets, domain } : layout.targets;
  if (share?.every((own) => own === 0)) throw new UsageError("No target is in the domain and below the ground.");
  if (share && isGrid(targets)) {
    targets = { ...targets, mask: Uint8Array.from(share, (own) => Number(own > 0)) };
    if (found.share) tellOfShares(run, targets, share);
  }
  return { ...layout, targets, share };
}
