// Chooses the targets, checks that they suit the outputs, and says what they are.
import { counted } from "../../../checks/errors.js";
import { isGrid } from "../../../grids/targets.js";
import type { Targets } from "../../../index.js";
import { rounded } from "../../../workflow/wording.js";
import { markTargets } from "../../input/blocks.js";
import type { TargetLayout } from "../../input/blocks.js";
import { covariateColumns, withCovariates } from "../../input/covariates.js";
import type { Dataset } from "../../input/dataset.js";
import { findNodes } from "../../input/lattice.js";
import type { Nodes } from "../../input/lattice.js";
import { gridOfFlags, loadTargets } from "../../input/targets.js";
import { checkDatedFiles } from "../../output/dated.js";
import { checkFormatsSuit, needsGrid } from "../../output/formats.js";
import { fileName } from "../../run/places.js";
import { Run } from "../../run/run.js";
import { UsageError } from "../../settings/failures.js";
import { FLAGS, spelling } from "../../settings/flags.js";
import { withTimes } from "./in-time.js";

export function tellTargets(run: Run, targets: Targets, source: string): void {
  if (!isGrid(targets))
    return run.tell("Targets", `${counted(targets.x.length, "point")}${source}`, {
      targets: { count: targets.x.length },
    });
  const { origin, spacing, size, azimuth, mask } = targets;
  const open = mask && (mask as Uint8Array).reduce((sum, cell) => sum + cell, 0);
  const cells = `${size.join(" x ")} cells of ${spacing.map(rounded).join(" x ")}${run.system.geographic ? " degrees" : ""}${azimuth ? `, turned by ${azimuth}°` : ""}`;
  const start = `the first centred on (${origin.map((at) => Number(at.toPrecision(10))).join(", ")})`;
  run.tell("Grid", `${cells}${source}, ${start}${open === undefined ? "" : `; ${counted(open, "cell")} in use`}`, {
    grid: { origin, spacing, size, azimuth },
  });
}

function withNodes(run: Run, layout: TargetLayout): TargetLayout {
  const { report, wireframe, topography, density } = run.settings;
  const { targets } = layout;
  const wantsGrid =
    needsGrid(run.settings) || (report ?? wireframe ?? topography ?? density) !== undefined || run.isSimulation;
  const nodes = wantsGrid && !isGrid(targets) && !targets.t ? findNodes(targets as Nodes["points"]) : undefined;
  // The outputs have no say in where values are computed. Simulation is faster on a grid.
  const isOnGrid = nodes && ((run.isSimulation && nodes.isExact) || run.algorithm.needsGrid);
  return { ...layout, targets: isOnGrid ? nodes.grid : targets, nodes };
}

/** `--targets` leaves no room for the flags of a new grid. */
export function checkTargetFlags(run: Run): void {
  const { settings } = run;
  const layout = run.usage.flags.find((name) => FLAGS.targets.rivals?.includes(name) && settings[name] !== undefined);
  if (settings.targets !== undefined && layout)
    throw new UsageError(`${spelling(layout)} lays out a new grid, so it cannot go with --targets.`);
  if (run.optionsFor(run.main, {}).targets !== undefined)
    throw new UsageError("Give the targets with --targets, which also takes a grid as JSON.");
}

/** For a command that writes no map of them. `usual` is the outline of a new grid unless the flags give one. */
export async function findTargets(run: Run, dataset: Dataset, usual?: "hull"): Promise<TargetLayout> {
  checkTargetFlags(run);
  const [file, [covariate]] = [run.settings.targets, covariateColumns(run)];
  if (file === undefined && covariate !== undefined)
    throw new UsageError(
      `"${covariate}" is needed at the targets too. Give --targets a file that has it, or a raster as --covariate ${covariate}=FILE.`,
    );
  const found =
    file === undefined ? { targets: await gridOfFlags(run, dataset, usual) } : await loadTargets(run, dataset, file);
  const withRasters = { ...found, targets: await withCovariates(run, dataset, found.targets) };
  const layout = await markTargets(run, dataset, withNodes(run, withRasters));
  const { targets, nodes } = layout;
  tellTargets(run, nodes?.points ?? targets, file === undefined ? "" : ` from ${fileName(file)}`);
  if (nodes && (isGrid(targets) || needsGrid(run.settings))) tellTargets(run, nodes.grid, "");
  return withTimes(run, dataset, layout);
}

export async function chooseTargets(run: Run, dataset: Dataset): Promise<TargetLayout> {
  const layout = await findTargets(run, dataset);
  checkFormatsSuit(run.settings, layout.nodes?.grid ?? layout.targets);
  await checkDatedFiles(run, dataset, layout.times);
  return layout;
}
