// What is shown beside a kriged block model: its diagnostics, and the simpler estimates that it is checked against.
import { meanOf } from "../../../arrays/statistics.js";
import type { Search } from "../../../engine/search.js";
import type { Diagnostics } from "../../../estimation/kriging/diagnostics.js";
import { stretchesOf } from "../../../io/column.js";
import type { Column } from "../../../io/column.js";
import { AXIS_NAMES } from "../../../space/points.js";
import { describeValues, rounded, roundedTo, snakeCase } from "../../../workflow/wording.js";
import type { TargetLayout } from "../../input/blocks.js";
import type { Dataset } from "../../input/dataset.js";
import type { MapLayer } from "../../output/maps.js";
import type { DeferredPlot } from "../../output/outcome.js";
import { swathPlot } from "../../output/plots.js";
import { whole } from "../../run/columns.js";
import type { Run } from "../../run/run.js";
import type { OptionsOf } from "../../settings/library.js";

/** The titles of those that are drawn. */
const DRAWN: Partial<Record<keyof Diagnostics, string>> = {
  slope: "Slope of regression",
  efficiency: "Kriging efficiency",
};

export function diagnosticLayers(run: Run, diagnostics: Record<keyof Diagnostics, Column>): MapLayer[] {
  const counts = new Map<number, number>();
  for (const stretch of stretchesOf(diagnostics.pass))
    for (const pass of stretch) if (pass) counts.set(pass, (counts.get(pass) ?? 0) + 1);
  const passes = [...counts].sort(([a], [b]) => a - b).map(([pass, count]) => `${count} in pass ${pass}`);
  const [slope, efficiency] = [diagnostics.slope, diagnostics.efficiency].map((own) =>
    rounded(describeValues(own).mean),
  );
  run.tell("Diagnostics", `mean slope ${slope}, mean efficiency ${efficiency}; ${passes.join(", ")}`);
  return Object.entries(diagnostics).map(([name, values]) => {
    const title = DRAWN[name as keyof Diagnostics];
    return {
      name: snakeCase(name),
      title: title ?? name,
      values,
      ...(title && { kind: "probability", label: name, role: name as "slope" | "efficiency" }),
    };
  });
}

type Used = Pick<OptionsOf<"krige">, "samples" | "geographic" | "duplicates" | "search" | "passes" | "domains">;

/** The one nearest sample, in the ellipsoid of the last search. */
function nearestIn({ search, passes }: Pick<Used, "search" | "passes">): Pick<Used, "search"> {
  const last = passes?.at(-1) ?? search;
  const { radius, azimuth, dip, rake } = typeof last === "object" ? last : ({} as Search);
  return { search: { maxPoints: 1, radius, azimuth, dip, rake } };
}

/** Inverse distance under kriging's own searches, and the nearest neighbour, whose mean is a declustered one. */
export async function checkEstimate(
  run: Run,
  dataset: Dataset,
  { targets, share }: TargetLayout,
  { samples, geographic, duplicates, search, passes, domains }: Used,
  estimate: Column,
): Promise<{ layers: MapLayer[]; plots: DeferredPlot[] }> {
  const shared = { samples, geographic, duplicates, targets };
  const nearestOfEach = Object.entries(domains ?? {}).map(([name, own]) => [name, { ...nearestIn(own), cap: own.cap }]);
  const weighted = await run.callAsGiven("inverseDistance", { ...shared, search, passes, domains });
  const nearest = await run.callAsGiven("inverseDistance", {
    ...shared,
    ...nearestIn({ search, passes }),
    domains: domains && (Object.fromEntries(nearestOfEach) as typeof domains),
  });
  const estimates = {
    kriging: whole(estimate),
    "inverse distance": weighted.estimate,
    "nearest neighbour": nearest.estimate,
  };
  const all = Object.values(estimates);
  const inAll = (column: Float64Array): Float64Array =>
    column.filter((_, i) => all.every((own) => !Number.isNaN(own[i])));
  const means = all.map((own) => meanOf(inAll(own), share && inAll(share)));
  const compared = Object.keys(estimates).map((name, k) => {
    const difference = 100 * (means[k] / means[0] - 1);
    return `${name} ${rounded(means[k])}${k ? ` (${difference > 0 ? "+" : ""}${roundedTo(2, difference)}%)` : ""}`;
  });
  const [kriging, inverseDistance, nearestNeighbour] = means;
  run.tell("Means", compared.join(", "), { means: { kriging, inverseDistance, nearestNeighbour } });
  return {
    layers: [
      { name: "inverse_distance", title: "Inverse distance", values: weighted.estimate },
      { name: "nearest", title: "Nearest neighbour", values: nearest.estimate },
    ],
    plots: AXIS_NAMES.filter((axis) => dataset.samples[axis]).map((axis) =>
      swathPlot(run, dataset, targets, { estimates }, axis),
    ),
  };
}
