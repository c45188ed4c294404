// Domains with hard borders: each is estimated from its own samples, under options of its own.
import { indicesWhere } from "../../arrays/arrange.js";
import { readLabels } from "../../arrays/labels.js";
import { counted, invalid, KrigletError, pastLimit, show } from "../../checks/errors.js";
import { DATA_VALUE } from "../../checks/limits.js";
import { checkOptions, checkRecord, nearestName, optionalNumber } from "../../checks/options.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { forEveryTime } from "../../grids/targets.js";
import type { TargetSet } from "../../grids/targets.js";
import type { ModelOption, TimeModelOption } from "../../models/covariance.js";
import { covariatesOfMean } from "../../samples/mean.js";
import type { MeanOptions, SampleOptions } from "../../samples/mean.js";
import { readSamples } from "../../samples/samples.js";
import type { SampleTable } from "../../samples/samples.js";
import { rowsOf } from "../../samples/subset.js";
import { diagonalOf } from "../../space/points.js";
import { checkSpace } from "../../space/space.js";
import type { PassOptions } from "../passes.js";

/** What one domain has of its own. Whatever it lacks is taken from the call, and else chosen for its samples. */
export interface Domain<Given = ModelOption> extends PassOptions {
  model?: Given;
  /** Its values above this count as this. */
  cap?: number;
}

export interface DomainOption<Settings = Domain> {
  /** By name. With this, even if it is empty, each target is estimated from the samples of its own `domain` alone. */
  domains?: Record<string, Settings>;
}

type DomainOptions = SampleOptions &
  MeanOptions &
  DomainOption<Domain<TimeModelOption>> & { model?: unknown; targets?: unknown };

export interface PlannedDomain<Plan> {
  name: string;
  /** What its targets have in their column `DOMAIN`. */
  code: number;
  cap?: number;
  plan: Plan;
}

export interface PlannedDomains<Plan> {
  /** Of all domains, not merged. */
  samples: SampleTable;
  targets?: TargetSet;
  /** By code, of samples and targets. */
  names: string[];
  domains: PlannedDomain<Plan>[];
  warnings: Warning[];
}

export const DOMAIN = "the domain";
const MAX_DOMAINS = 500;

/** With no model given, columns of domains on both sides speak for themselves. */
export function isByDomain({ domains, model, samples, targets }: DomainOptions): boolean {
  const haveDomains = [samples, targets].every((points) => (points as { domain?: unknown })?.domain !== undefined);
  return domains !== undefined || (model === undefined && haveDomains);
}

export function inDomain(domain: string, { code, cause, cures, ...details }: Warning): Warning {
  return { ...details, ...warningOf(code, `In the domain ${show(domain)}: ${cause}`, cures), domain };
}

/** An error says which domain it is about: by its path if that leads into the domain's own options. */
function naming<Result>(name: string, own: object, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof KrigletError)) throw error;
    const { code, path, cause, cures } = error;
    if (path.split(/\W/)[0] in own)
      throw new KrigletError(code, `domains.${name}.${path}`, `domains.${name}.${cause}`, cures);
    throw new KrigletError(code, path, `${cause} That is in the domain ${show(name)}.`, cures);
  }
}

/** The samples at some places of the input, which `rowOf` still follows. */
function partOf(all: SampleTable, indices: Int32Array, cap = Infinity): SampleTable {
  const part = rowsOf(
    all,
    indices.map((index) => all.rowOf[index]),
  );
  const rowOf = all.rowOf.map(() => -1);
  indices.forEach((index, row) => (rowOf[index] = row));
  return { ...part, rowOf, extent: diagonalOf(part.axes), value: part.value.map((value) => Math.min(value, cap)) };
}

/**
 * Plans each domain that has samples, unless it is neither listed nor wanted by a target. `keys` are what a domain may
 * set, and `readOwnTargets` is absent in cross-validation.
 */
export function planDomains<Options extends DomainOptions, Plan>(
  options: Options,
  keys: (keyof Domain)[],
  plan: (options: Options, samples: SampleTable) => Plan,
  readOwnTargets?: (samples: SampleTable, covariates: string[]) => TargetSet,
  withTime?: boolean,
): PlannedDomains<Plan> {
  const [warnings, names, covariates] = [[] as Warning[], [] as string[], covariatesOfMean(options)];
  const listed = options.domains === undefined ? {} : checkRecord(options.domains, "domains");
  const samples = readSamples(options.samples, { space: checkSpace(options), covariates, withTime }, warnings);
  const { rowOf } = samples;
  const codes = readLabels(
    options.samples.domain,
    "samples.domain",
    { length: rowOf.length, path: "samples.x" },
    names,
  );
  if (names.length > MAX_DOMAINS)
    throw pastLimit("samples.domain", `has ${counted(names.length, "name")}`, MAX_DOMAINS);
  const members = names.map((_, code) => indicesWhere(rowOf.length, (i) => codes[i] === code && rowOf[i] >= 0));
  const count = members.reduce((left, { length }) => left - length, samples.count);
  if (count === samples.count)
    throw invalid("samples.domain", "is missing for every usable sample.", [], "too-few-samples");
  if (count)
    warnings.push(warningOf("missing-values", `Skipped ${counted(count, "sample")} with no domain.`, [], { count }));

  const targets = readOwnTargets?.(samples, covariates);
  const like = { length: targets?.count ?? 0, path: "targets" };
  const labels = targets && forEveryTime((options.targets as { domain?: unknown }).domain, targets.grid);
  const wanted = targets && readLabels(labels, "targets.domain", like, names);
  if (wanted) targets.columns.set(DOMAIN, wanted);
  const stray = Object.keys(listed).find((name) => !names.includes(name));
  if (stray !== undefined)
    throw invalid(`domains.${stray}`, `is the domain of no sample. Did you mean ${show(nearestName(stray, names))}?`);

  const sampled = [...members.keys()].filter((code) => members[code].length);
  const needed = sampled.filter((code) => Object.hasOwn(listed, names[code]) || !wanted || wanted.includes(code));
  // Even if none is needed, one gives the result its shape.
  const domains = (needed.length ? needed : sampled.slice(0, 1)).map((code) => {
    const [name, path] = [names[code], `domains.${names[code]}`];
    const given = checkOptions(
      (Object.hasOwn(listed, name) ? listed[name] : {}) as Record<string, unknown>,
      path,
      keys as string[],
    );
    const own = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
    const cap = optionalNumber(own.cap, `${path}.cap`, undefined, DATA_VALUE);
    const searches = "search" in own || "passes" in own ? { search: undefined, passes: undefined } : {};
    const part = partOf(samples, members[code], cap);
    return { name, code, cap, plan: naming(name, own, () => plan({ ...options, ...searches, ...own }, part)) };
  });
  return { samples, targets, names, domains, warnings };
}

/** The fields of a result that come from those of its domains: what each one used, and all their warnings. */
export function describeDomains<Plan, Known extends { warnings: Warning[] }>(
  planned: PlannedDomains<Plan>,
  describe: (plan: Plan, k: number) => Known,
): { domains: Record<string, Omit<Known, "warnings"> & { cap?: number }>; warnings: Warning[] } {
  const all = [...planned.warnings];
  const entries = planned.domains.map(({ name, cap, plan }, k) => {
    const { warnings, ...used } = describe(plan, k);
    all.push(...warnings.map((warning) => inDomain(name, warning)));
    return [name, { ...used, ...(cap !== undefined && { cap }) }] as const;
  });
  return { domains: Object.fromEntries(entries), warnings: all };
}
