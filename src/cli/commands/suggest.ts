import { counted } from "../../checks/errors.js";
import type { Grid } from "../../grids/grid.js";
import { isGrid } from "../../grids/targets.js";
import { amountIn } from "../../report/index.js";
import type { ReportChart } from "../../report/index.js";
import { rounded } from "../../workflow/wording.js";
import { withCovariates } from "../input/covariates.js";
import { modelOfValues, tellModel, tellSearch } from "../input/models.js";
import { loadTargets } from "../input/targets.js";
import { transformToDegrees } from "../output/geojson.js";
import { variogramPlot } from "../output/plots.js";
import { variableIn } from "../output/report.js";
import { UsageError } from "../settings/failures.js";
import { namesIn } from "../settings/flags.js";
import type { OptionsOf } from "../settings/library.js";
import type { Command } from "./command.js";
import { findTargets } from "./shared/choose-targets.js";
import { commonOptions, MODEL_FLAGS, SEARCH_FLAGS, TREND_FLAGS, trendOf } from "./shared/options.js";

const COUNT = 10;

export const suggestCommand: Command = {
  name: "suggest",
  summary: "Find the places where more samples would improve the map most",
  examples: ["samples.csv --value zinc --count 5 --within site.geojson --out places.csv --out places.geojson"],
  flags: ["count", "candidates", ...MODEL_FLAGS, ...TREND_FLAGS, ...SEARCH_FLAGS, ...namesIn("Targets"), "degrees"],
  algorithms: { suggest: { method: "suggestSamples" } },
  products: ["rows", "features", "model"],
  async perform(run, dataset) {
    const { count = COUNT, candidates: file } = run.settings;
    const { geographic, columns } = dataset;
    if (run.among) throw new UsageError("Places are suggested for one --value at a time.");
    // The corners of a box would draw the samples.
    const { targets, share } = await findTargets(run, dataset, dataset.samples.y && "hull");
    if (!isGrid(targets) && share?.includes(0))
      throw new UsageError("Some --targets are outside the domain, and would draw the samples. Leave them out.");
    const allowed = file === undefined ? undefined : await loadTargets(run, dataset, file);
    const candidates = allowed && (await withCovariates(run, dataset, allowed.targets));
    const { model, search } = await modelOfValues(run, { ...dataset, targets });
    const options = { ...commonOptions(run, dataset, search), ...trendOf(run), targets, model };
    const found = await run.call("suggestSamples", { ...options, count, candidates } as OptionsOf<"suggestSamples">);
    const { x, y, z, gain, meanVariance } = found;
    tellModel(run, found.model, geographic);
    tellSearch(run, found);
    const [before, after] = [meanVariance.before, meanVariance.after].map(Math.sqrt).map(rounded);
    run.headline = `These samples would lower the map's expected error from ${before} to ${after}.`;
    run.results.meanVariance = meanVariance;

    const positions = Array.from(x, (_, i) => [x, y, z].flatMap((along) => along?.[i] ?? []));
    const toDegrees = y && !run.system.geographic ? await transformToDegrees({ run }) : undefined;
    const degrees = toDegrees && positions.map(([east, north]) => toDegrees([east, north]));
    const listing = { rank: positions.map((_, i) => i + 1), x, ...(y && { y }), ...(z && { z }), gain };
    const rows = {
      ...listing,
      ...(degrees && { longitude: degrees.map(([own]) => own), latitude: degrees.map(([, own]) => own) }),
    };
    const map = async (): Promise<ReportChart> => {
      const { variance } = await run.callAsGiven("krige", { ...options, model: found.model } as OptionsOf<"krige">);
      const value = (variance as Float64Array).map(Math.sqrt);
      return { kind: "suggestion", data: { grid: targets as Grid, value, samples: { x, y } } };
    };
    const [now, then] = [meanVariance.before, meanVariance.after].map((own) =>
      amountIn(variableIn({ run, dataset }).unit, Math.sqrt(own)),
    );
    return {
      title: `Where to sample ${columns.value}`,
      listing,
      listingNotes: {
        title: "The suggested places",
        reading: "In order of worth. The gain is how much each lowers the map's mean variance, after those above it.",
        ofDistances: geographic ? [] : ["x", "y", "z"],
      },
      findings: [`${counted(x.length, "more sample")} would lower the map's expected error from ${now} to ${then}.`],
      rows,
      sites: { columns: {}, geometries: positions.map((coordinates) => ({ type: "Point", coordinates })) },
      model: found.model,
      plots: [...(isGrid(targets) && targets.size.length === 2 ? [map] : []), variogramPlot(run, dataset, found.model)],
    };
  },
};
