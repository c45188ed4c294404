// Holes, domains and caps: what the samples and the blocks of a resource estimate are marked with.
import { counted, show } from "../../checks/errors.js";
import type { Domain } from "../../estimation/domains/plan.js";
import { pointsInside } from "../../index.js";
import type { Table } from "../../io/index.js";
import { findHolePart, listNames, requireName } from "../../io/tables/names.js";
import { labelsOf } from "../../io/tables/table-columns.js";
import type { Run } from "../run/run.js";
import { rounded } from "../run/wording.js";
import { concerning, UsageError } from "../settings/failures.js";
import { takes } from "../settings/library.js";
import type { Dataset } from "./dataset.js";
import { loadSurface } from "./files.js";
import { readSavedModel } from "./models.js";
import { foreignSystem } from "./system.js";

export function holeColumn({ settings: { hole } }: Run, { names }: Table): string | undefined {
  if (hole === null) return undefined;
  return hole === undefined ? findHolePart(names, "hole") : requireName(names, hole, "hole");
}

/** The column of `--domain`, and the one domain that it names, if it does. */
export function domainFlag({ settings: { domain } }: Run): { column?: string; only?: string } {
  const [column, only] = domain?.split(/=(.*)/s) ?? [];
  return { column, only };
}

async function domainsByWireframe(run: Run, dataset: Dataset): Promise<string[]> {
  const { x, y, z } = dataset.samples;
  const domain = new Array<string>(x.length).fill("");
  for (const [name, file] of run.settings.wireframe ?? []) {
    const wireframe = await loadSurface(run, file);
    if (!z) throw new UsageError("--wireframe needs samples in 3D. Name their elevation with --z.");
    if ((await foreignSystem(run, dataset, { file, points: wireframe })) !== undefined)
      throw new UsageError(`${file} is in the samples' own system, and a wireframe is not moved. Leave out --project.`);
    const { inside } = await concerning(file, () =>
      pointsInside({ wireframe, points: { x, y, z }, maxGap: run.settings.maxGap }),
    );
    inside.forEach((isInside, i) => isInside && (domain[i] ||= name));
  }
  return domain;
}

async function settingsOfDomains(run: Run, { geographic }: Dataset): Promise<Record<string, Domain>> {
  const entries = [];
  for (const [name, own] of Object.entries(run.settings.domains ?? {}))
    entries.push([name, own?.model ? { ...own, model: await readSavedModel(run, own.model, geographic) } : own]);
  return Object.fromEntries(entries) as Record<string, Domain>;
}

async function withDomains(run: Run, dataset: Dataset): Promise<Dataset> {
  const { wireframe = [], domains } = run.settings;
  const [{ column, only }, { table, samples }] = [domainFlag(run), dataset];
  if (column === undefined && wireframe.length === 0) {
    if (domains) throw new UsageError("--domains needs --domain or --wireframe, to say which samples are in each.");
    return dataset;
  }
  const all =
    column === undefined
      ? await domainsByWireframe(run, dataset)
      : labelsOf(table, requireName(table.names, column, "domain"));
  const domain = only === undefined ? all : all.map((name) => (name === only ? name : ""));
  const counts = new Map<string, number>();
  domain.forEach((name, i) => !Number.isNaN(samples.value[i]) && counts.set(name, (counts.get(name) ?? 0) + 1));
  const outside = counts.get("");
  counts.delete("");
  if (counts.size === 0)
    throw new UsageError(
      column === undefined
        ? "No sample lies inside a --wireframe."
        : `No sample is in that --domain. The domains are ${listNames([...new Set(all)].filter(Boolean))}.`,
    );
  const within = [...counts].map(([name, count]) => `${counted(count, "sample")} in ${show(name)}`).join(", ");
  run.tell("Domains", `${within}${outside ? `; ${counted(outside, "other")} left out` : ""}`);
  if (outside) run.muted.add("missing-values");
  const value = samples.value.map((item, i) => (domain[i] ? item : NaN));
  const isOne = only !== undefined || (column === undefined && wireframe.length === 1);
  if (isOne && !domains) return { ...dataset, samples: { ...samples, value } };
  if (!takes(run.main, "domains"))
    throw new UsageError("This method takes one domain at a time: give --domain COLUMN=NAME, or one --wireframe.");
  return { ...dataset, samples: { ...samples, value, domain }, domains: await settingsOfDomains(run, dataset) };
}

async function capped(run: Run, dataset: Dataset): Promise<Dataset> {
  const [{ cap }, { samples }] = [run.settings, dataset];
  if (cap === undefined) return dataset;
  const { samplesCut, metalLost } = await run.callAsGiven("capping", { value: samples.value, caps: [cap] });
  run.tell("Cap", `${cap} cuts ${counted(samplesCut[0], "sample")} and ${rounded(100 * metalLost[0])}% of the metal`, {
    capping: { cap, samplesCut: samplesCut[0], metalLost: metalLost[0] },
  });
  return { ...dataset, samples: { ...samples, value: samples.value.map((item) => Math.min(item, cap)) } };
}

export async function markSamples(run: Run, dataset: Dataset): Promise<Dataset> {
  const hole = holeColumn(run, dataset.table);
  if (hole === undefined) return capped(run, await withDomains(run, dataset));
  const group = labelsOf(dataset.table, hole);
  if (dataset.samples.z) run.tell("Holes", `${new Set(group).size}, named in ${show(hole)}`);
  return capped(run, await withDomains(run, { ...dataset, samples: { ...dataset.samples, group } }));
}
