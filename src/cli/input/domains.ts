// Holes, domains and caps: what the samples and the blocks of a resource estimate are marked with.
import { meanOfKnown } from "../../arrays/statistics.js";
import { counted, show } from "../../checks/errors.js";
import type { Domain } from "../../estimation/domains/plan.js";
import { pointsInside } from "../../index.js";
import type { Table } from "../../io/index.js";
import { findHolePart, listNames, requireName } from "../../io/tables/names.js";
import { labelsOf } from "../../io/tables/table-columns.js";
import { rounded } from "../../workflow/wording.js";
import type { Run } from "../run/run.js";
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

/** Surfaces that were drawn apart cross a little at their contact. Up to this share of samples goes to the first. */
const SLIVER = 0.02;

async function domainsByWireframe(run: Run, dataset: Dataset): Promise<string[]> {
  const { x, y, z } = dataset.samples;
  const domain = new Array<string>(x.length).fill("");
  for (const [name, file] of run.settings.wireframe ?? []) {
    const wireframe = await loadSurface(run, file);
    if (!z) throw new UsageError("--wireframe needs samples in 3D. Name their elevation with --z.");
    if ((await foreignSystem(run, dataset, { file, points: wireframe })) !== undefined)
      throw new UsageError(`${file} is in the samples' own system, and a wireframe is not moved. Leave out --project.`);
    const { inside, count } = await concerning(file, () =>
      pointsInside({ wireframe, points: { x, y, z }, maxGap: run.settings.maxGap }),
    );
    const shared = domain.filter((own, i) => own && inside[i]);
    const countIn = (names: string[], other: string): number => names.filter((own) => own === other).length;
    const other = [...new Set(shared)].find(
      (own) => countIn(shared, own) > SLIVER * Math.min(count, countIn(domain, own)),
    );
    if (other !== undefined)
      throw new UsageError(
        `The wireframes ${show(other)} and ${show(name)} hold many of the same samples, so they overlap and would count twice. Cut one out of the other.`,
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

/** Each sample's domain, if the flags give domains. It is `""` outside the wireframes. */
async function labelsOfFlags(run: Run, dataset: Dataset): Promise<string[] | undefined> {
  const [{ column }, { table }] = [domainFlag(run), dataset];
  if (column !== undefined) return labelsOf(table, requireName(table.names, column, "domain"));
  return run.settings.wireframe && domainsByWireframe(run, dataset);
}

/** The values of a secondary variable that lie in the run's domains. */
export async function valuesInDomains(run: Run, variable: Dataset): Promise<Float64Array> {
  const [{ only }, labels] = [domainFlag(run), await labelsOfFlags(run, variable)];
  const isInside = (name: string): boolean => (only === undefined ? name !== "" : name === only);
  return variable.samples.value.map((item, i) => (!labels || isInside(labels[i]) ? item : NaN));
}

async function withDomains(run: Run, dataset: Dataset): Promise<Dataset> {
  const { wireframe = [], domains } = run.settings;
  const [{ column, only }, { samples }] = [domainFlag(run), dataset];
  const all = await labelsOfFlags(run, dataset);
  if (!all) {
    if (domains) throw new UsageError("--domains needs --domain or --wireframe, to say which samples are in each.");
    return dataset;
  }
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

function capped(run: Run, dataset: Dataset): Dataset {
  const [{ cap }, { samples }] = [run.settings, dataset];
  if (cap === undefined) return dataset;
  const hasOwn = (row: number): boolean => dataset.domains?.[samples.domain?.[row] ?? ""]?.cap !== undefined;
  const value = samples.value.map((item, i) => (hasOwn(i) ? item : Math.min(item, cap)));
  const samplesCut = value.filter((item, i) => item < samples.value[i]).length;
  const metalLost = 1 - meanOfKnown(value) / meanOfKnown(samples.value);
  run.tell("Cap", `${cap} cuts ${counted(samplesCut, "sample")} and ${rounded(100 * metalLost)}% of the metal`, {
    capping: { cap, samplesCut, metalLost },
  });
  return { ...dataset, samples: { ...samples, value } };
}

export async function markSamples(run: Run, dataset: Dataset): Promise<Dataset> {
  if (run.among && (run.settings.cap ?? run.settings.domains) !== undefined)
    throw new UsageError("--cap and --domains are in one variable's unit, so they take one --value.");
  const hole = holeColumn(run, dataset.table);
  if (hole === undefined) return capped(run, await withDomains(run, dataset));
  const group = labelsOf(dataset.table, hole);
  if (dataset.samples.z) run.tell("Holes", `${new Set(group.filter(Boolean)).size}, named in ${show(hole)}`);
  return capped(run, await withDomains(run, { ...dataset, samples: { ...dataset.samples, group } }));
}
