// How much each block weighs, and by which class the blocks are tabulated.
import { isConstant, productOf } from "../../../arrays/statistics.js";
import { show } from "../../../checks/errors.js";
import { isGrid } from "../../../grids/targets.js";
import { matchName, requireName } from "../../../io/tables/names.js";
import type { Table } from "../../../io/tables/table.js";
import { labelsOf, numbersOf } from "../../../io/tables/table-columns.js";
import { rounded } from "../../../workflow/wording.js";
import { atTargets } from "../../input/blocks.js";
import type { TargetLayout } from "../../input/blocks.js";
import type { Run } from "../../run/run.js";
import { UsageError } from "../../settings/failures.js";
import type { OptionsOf } from "../../settings/library.js";

type AmountOptions = Pick<OptionsOf<"reserves">, "tonnage" | "volume" | "density" | "share" | "by">;

/** The columns in which block models with sub-blocks keep their sizes. */
const SIZE_NAME = /^(?:d[xyz]|[xyz][_ ]?(?:inc|size|dim)|vol(?:ume)?)$/i;

function refuseSubBlocks(table: Table | undefined): void {
  const varying = Object.entries(table?.columns ?? {}).find(
    ([name, sizes]) => SIZE_NAME.test(name) && !isConstant(sizes),
  );
  if (varying)
    throw new UsageError(
      `Column ${show(varying[0])} shows that the blocks differ in size. Name their volume or their sides, as in --volume dx,dy,dz.`,
    );
}

/** That of a grid's cell. For points it is that of `--block`, or else of the grid whose centres they are. */
function volumeOf({ settings: { block }, system }: Run, { targets, nodes, table }: TargetLayout): number {
  if (system.geographic) throw new UsageError("Cells in degrees have no volume. Project them with --project auto.");
  refuseSubBlocks(table);
  if (isGrid(targets)) return productOf(targets.spacing);
  const dimensions = targets.z ? 3 : targets.y ? 2 : 1;
  const sides = typeof block === "number" ? new Array<number>(dimensions).fill(block) : block;
  if (sides && sides.length < dimensions) throw new UsageError(`--block needs ${dimensions} sides here.`);
  if (sides) return productOf(sides);
  // Along an axis with one level of blocks, nothing shows their size.
  if (nodes?.isExact && nodes.grid.size.every((cells) => cells > 1)) return productOf(nodes.grid.spacing);
  throw new UsageError("The size of the blocks does not show in their centres. Give it with --block.");
}

/** The options of `reserves`, and what its amounts then are, in words. */
export function amountsOf(run: Run, layout: TargetLayout): [AmountOptions, string] {
  const { tonnage, density, share: shareName, volume: factors, by } = run.settings;
  const { table } = layout;
  if (tonnage !== undefined && (density ?? factors) !== undefined)
    throw new UsageError("--tonnage is the whole weight of a cell, so it cannot go with --density or --volume.");
  const nameOf = (flag: string, wanted: string): string => {
    if (table) return requireName(table.names, wanted, flag);
    throw new UsageError(`--${flag} ${wanted} names a column of the blocks, so it needs a table as --targets.`);
  };
  const numbers = (flag: string, wanted: string): Float64Array =>
    atTargets(layout, numbersOf(table as Table, nameOf(flag, wanted)));
  const hasShares = density !== undefined || run.main === "reserves";
  const shares = shareName ?? (hasShares && table ? matchName(table.names, "share") : undefined);
  const share = layout.share ?? (shares === undefined ? undefined : numbers("share", shares));
  const shared = {
    share,
    by: by === undefined ? undefined : atTargets(layout, labelsOf(table as Table, nameOf("by", by))),
  };
  const inPart = share ? ", times its share" : "";
  if (tonnage !== undefined) return [{ ...shared, tonnage }, `for ${rounded(tonnage)} tonnes each${inPart}`];
  if ((density ?? share ?? factors) === undefined) return [shared, "per tonne"];
  const volume =
    factors?.map((name) => numbers("volume", name)).reduce((all, own) => all.map((product, i) => product * own[i])) ??
    volumeOf(run, layout);
  const isSolid = isGrid(layout.targets) ? layout.targets.size.length === 3 : layout.targets.z !== undefined;
  const size = typeof volume === "number" ? rounded(volume) : factors?.map(show).join(" x ");
  const each = `${size} ${isSolid || factors ? "cubic units each" : "square units each and a thickness of 1"}${inPart}`;
  if (density === undefined) return [{ ...shared, volume }, `volumes, for ${each}`];
  return [
    { ...shared, volume, density: typeof density === "string" ? numbers("density", density) : density },
    `for ${each}, at a density of ${typeof density === "string" ? show(density) : density}`,
  ];
}
