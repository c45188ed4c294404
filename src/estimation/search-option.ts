// The option `search`: what its absence and `"auto"` come to, and how a result gives it back.
import { cureBy } from "../checks/cures.js";
import { counted, invalid, show } from "../checks/errors.js";
import { isList, isRecord } from "../checks/options.js";
import type { DeepReadonly } from "../checks/readonly.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { automaticSearch } from "../engine/automatic-search.js";
import type { SearchNeeds } from "../engine/automatic-search.js";
import { oneSidedWarnings } from "../engine/one-sided-search.js";
import { checkSearch, DEFAULT_NEIGHBOURS, MOST_FOR_ALL } from "../engine/search.js";
import type { CheckedSearch, Search } from "../engine/search.js";
import type { SampleTable } from "../samples/samples.js";

export type SearchOption = DeepReadonly<Search> | "all" | "auto";

export interface WithSearch<Used = Search | "all"> {
  /** The search that was used, as plain JSON. Given back with the model, it repeats the result. */
  search: Used;
}

export interface UsedSearch extends CheckedSearch {
  /** For the result. */
  plain: Search | "all";
}

export interface SearchRequest extends SearchNeeds {
  /** Whether the method has fitted its own model, which makes `"auto"` the default. */
  isFitted: boolean;
}

/** A checked search with nothing in it that JSON lacks, and nothing shared with the caller. */
export function plainSearch(search: DeepReadonly<Search> | "all"): Search | "all" {
  if (search === "all") return search;
  const fields = Object.entries<unknown>({ ...search }).filter(([, field]) => field !== undefined);
  return Object.fromEntries(fields.map(([name, field]) => [name, isList(field) ? Array.from(field) : field]));
}

/** As `checkSearch`, for a search that the result gives back. */
export function usedSearch(
  search: DeepReadonly<Search> | "all",
  context: Parameters<typeof checkSearch>[1],
): UsedSearch {
  if (search !== "all" && !isRecord(search as unknown)) {
    const complaint = `must be "auto", "all" or an object such as { maxPoints: 16 }, not ${show(search)}.`;
    throw invalid(context.path ?? "search", complaint);
  }
  return { ...checkSearch(search, context), plain: plainSearch(search) };
}

/** `moreKeys` are those that the method adds to a search. */
export function resolveSearch(
  option: SearchOption,
  request: SearchRequest,
  { path, moreKeys }: { path?: string; moreKeys?: string[] } = {},
): UsedSearch {
  const context = { ...request.samples, model: request.covariance?.model, path, moreKeys };
  return usedSearch(option === "auto" ? automaticSearch(request) : option, context);
}

/** What stands for an absent `search`, where `tables` have the samples of each variable. */
export function defaultSearch(
  tables: SampleTable[],
  { isFitted, mostForAll = MOST_FOR_ALL, drift }: Omit<SearchRequest, "samples">,
  warnings: Warning[],
): SearchOption {
  if (isFitted || tables[0].time) return "auto";
  if (tables.every(({ count }) => count <= mostForAll)) return "all";
  const total = tables.reduce((sum, { count }) => sum + count, 0);
  const ofEach = tables.length > 1 ? " of each variable" : "";
  const cause = `With ${counted(total, "sample")} and no search given, each target uses its nearest ${DEFAULT_NEIGHBOURS}${ofEach}.`;
  warnings.push(
    warningOf("default-search", cause, [
      cureBy("search", "Have a search chosen for this model.", "auto"),
      cureBy("search.maxPoints", "Choose the number yourself.", 48),
      cureBy("search", "Use all samples.", "all"),
    ]),
    ...oneSidedWarnings(tables[0]),
  );
  return { maxPoints: DEFAULT_NEIGHBOURS, ...(drift?.covariates.length && { widenForDrift: true }) };
}

/** The option `search` or its default. */
export function readSearchOption(
  { search }: { search?: SearchOption },
  request: SearchRequest,
  warnings: Warning[],
  moreKeys?: string[],
): UsedSearch {
  const option = search === undefined ? defaultSearch([request.samples], request, warnings) : search;
  return resolveSearch(option, request, { moreKeys });
}
