// Chooses the targets, checks that they suit the outputs, and says what they are.
import { basename } from "node:path";
import { counted } from "../../../checks/errors.js";
import { isGrid } from "../../../grids/targets.js";
import type { Targets } from "../../../index.js";
import { checkSuitsDegrees } from "../../../io/epsg.js";
import { findNodes } from "../../input/lattice.js";
import { covariateNames } from "../../input/samples.js";
import type { Dataset } from "../../input/samples.js";
import { gridOfFlags, loadTargets } from "../../input/targets.js";
import { checkFormatsSuit, needsGrid } from "../../output/formats.js";
import type { LayeredMaps } from "../../output/maps.js";
import { Run } from "../../run/run.js";
import { rounded } from "../../run/wording.js";
import { concerning, UsageError } from "../../settings/failures.js";
import { FLAGS, spelling } from "../../settings/flags.js";

export function tellTargets(run: Run, targets: Targets, source: string): void {
  if (!isGrid(targets))
    return run.tell("Targets", `${counted(targets.x.length, "point")}${source}`, {
      targets: { count: targets.x.length },
    });
  const { origin, spacing, size, mask } = targets;
  const open = mask && (mask as Uint8Array).reduce((sum, cell) => sum + cell, 0);
  const cells = `${size.join(" x ")} cells of ${spacing.map(rounded).join(" x ")}`;
  const start = `the first centred on (${origin.map((at) => Number(at.toPrecision(10))).join(", ")})`;
  run.tell("Grid", `${cells}${source}, ${start}${open === undefined ? "" : `; ${counted(open, "cell")} in use`}`, {
    grid: { origin, spacing, size },
  });
}

async function targetsIn(run: Run, dataset: Dataset, file: string): Promise<Omit<LayeredMaps, "layers">> {
  const targets = await loadTargets(run, dataset, file);
  const wantsGrid = needsGrid(run.settings) || run.settings.report !== undefined || run.isSimulation;
  const nodes = wantsGrid && !isGrid(targets) ? findNodes(targets) : undefined;
  // The outputs have no say in where values are computed. Simulation is faster on a grid.
  const isOnGrid = nodes && ((run.isSimulation && nodes.isExact) || run.algorithm.needsGrid);
  return { targets: isOnGrid ? nodes.grid : targets, nodes };
}

export async function chooseTargets(run: Run, dataset: Dataset): Promise<Omit<LayeredMaps, "layers">> {
  const { settings } = run;
  if (dataset.geographic) checkSuitsDegrees(settings.epsg);
  const file = settings.targets;
  const layout = run.usage.flags.find((name) => FLAGS.targets.rivals?.includes(name) && settings[name] !== undefined);
  if (file !== undefined && layout)
    throw new UsageError(`${spelling(layout)} lays out a new grid, so it cannot go with --targets.`);
  if (run.optionsFor(run.main, {}).targets !== undefined)
    throw new UsageError("Give the targets with --targets, which also takes a grid as JSON.");
  const [covariate] = covariateNames(run);
  if (file === undefined && covariate !== undefined)
    throw new UsageError(`"${covariate}" is needed at the targets too. Give --targets a file that has it.`);
  const { targets, nodes } =
    file === undefined
      ? { targets: await gridOfFlags(run, dataset) }
      : await concerning(file, () => targetsIn(run, dataset, file));
  checkFormatsSuit(settings, nodes?.grid ?? targets);
  tellTargets(run, nodes?.points ?? targets, file === undefined ? "" : ` from ${basename(file)}`);
  if (nodes && (isGrid(targets) || needsGrid(settings))) tellTargets(run, nodes.grid, "");
  return { targets, nodes };
}
