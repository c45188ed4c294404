// How much each block weighs, and by which class the blocks are tabulated.
import { productOf } from "../../../arrays/statistics.js";
import { show } from "../../../checks/errors.js";
import { isGrid } from "../../../grids/targets.js";
import { matchName, requireName } from "../../../io/tables/names.js";
import type { Table } from "../../../io/tables/table.js";
import { labelsOf, numbersOf } from "../../../io/tables/table-columns.js";
import { atTargets } from "../../input/blocks.js";
import type { TargetLayout } from "../../input/blocks.js";
import type { Run } from "../../run/run.js";
import { rounded } from "../../run/wording.js";
import { UsageError } from "../../settings/failures.js";
import type { OptionsOf } from "../../settings/library.js";

type AmountOptions = Pick<OptionsOf<"reserves">, "tonnage" | "volume" | "density" | "share" | "by">;

/** That of a grid's cell. For points it is that of `--block`, or else of the grid whose centres they are. */
function volumeOf({ settings: { block } }: Run, { targets, nodes }: TargetLayout): number {
  if (isGrid(targets)) return productOf(targets.spacing);
  const dimensions = targets.z ? 3 : targets.y ? 2 : 1;
  if (block !== undefined) return productOf(Array.isArray(block) ? block : new Array<number>(dimensions).fill(block));
  // Along an axis with one level of blocks, nothing shows their size.
  if (nodes?.isExact && nodes.grid.size.every((cells) => cells > 1)) return productOf(nodes.grid.spacing);
  throw new UsageError("The size of the blocks does not show in their centres. Give it with --block.");
}

/** The options of `reserves`, and what its amounts then are, in words. */
export function amountsOf(run: Run, layout: TargetLayout): [AmountOptions, string] {
  const { tonnage, density, share: shareName, by } = run.settings;
  const { table } = layout;
  if (tonnage !== undefined && density !== undefined) throw new UsageError("Give --tonnage or --density, not both.");
  const nameOf = (flag: string, wanted: string): string => {
    if (table) return requireName(table.names, wanted, flag);
    throw new UsageError(`--${flag} ${wanted} names a column of the blocks, so it needs a table as --targets.`);
  };
  const numbers = (flag: string, wanted: string): Float64Array =>
    atTargets(layout, numbersOf(table as Table, nameOf(flag, wanted)));
  const hasShares = density !== undefined || run.main === "reserves";
  const shares = shareName ?? (hasShares && table ? matchName(table.names, "share") : undefined);
  const share = shares === undefined ? layout.share : numbers("share", shares);
  const shared = {
    share,
    by: by === undefined ? undefined : atTargets(layout, labelsOf(table as Table, nameOf("by", by))),
  };
  const inPart = share ? ", times its share" : "";
  if (tonnage !== undefined) return [{ ...shared, tonnage }, `for ${rounded(tonnage)} tonnes each${inPart}`];
  if (density === undefined && !share) return [shared, "per tonne"];
  const volume = volumeOf(run, layout);
  const each = `${rounded(volume)} cubic units each${inPart}`;
  if (density === undefined) return [{ ...shared, volume }, `volumes, for ${each}`];
  return [
    { ...shared, volume, density: typeof density === "string" ? numbers("density", density) : density },
    `for ${each}, at a density of ${typeof density === "string" ? show(density) : density}`,
  ];
}
