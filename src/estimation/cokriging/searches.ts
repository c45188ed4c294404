// A search for each variable of a cokriging.
import { checkList } from "../../checks/options.js";
import type { Warning } from "../../checks/warnings.js";
import { MOST_FOR_ALL } from "../../engine/search.js";
import type { CheckedSearch, Search } from "../../engine/search.js";
import type { Covariance } from "../../models/covariance.js";
import type { SampleTable } from "../../samples/samples.js";
import { defaultSearch, resolveSearch } from "../search-option.js";
import type { SearchOption } from "../search-option.js";

/** One search for every variable, or a list with one each. */
export type SearchesOption = SearchOption | readonly SearchOption[];

export type PlainSearches = Search | "all" | (Search | "all")[];

/** Unless the caller asks for it, all samples of all variables share one system only up to this many. */
const MOST_IN_ALL = 5000;

/**
 * A target needs no neighbour of a secondary variable, unless that variable's own search in a list sets `minPoints`.
 * `covariance` is of all the variables.
 */
export function readSearches(
  { search, model }: { search?: SearchesOption; model?: unknown },
  tables: SampleTable[],
  covariance: Covariance,
  warnings: Warning[],
): { searches: CheckedSearch[]; plain: PlainSearches } {
  const isShared = !Array.isArray(search);
  if (!isShared) checkList(search, "search", tables.length, tables.length);
  const counts = tables.map(({ count }) => count);
  const areFew = Math.max(...counts) <= MOST_FOR_ALL && counts.reduce((sum, count) => sum + count) <= MOST_IN_ALL;
  const shared = { isFitted: model === undefined, mostForAll: areFew ? MOST_FOR_ALL : 0, variableCount: tables.length };
  const given = search === undefined ? defaultSearch(tables, shared, warnings) : search;
  const searches = tables.map((samples, i) => {
    const request = { ...shared, samples, covariance: covariance.subset([i]) };
    const path = isShared ? "search" : `search[${i}]`;
    const used = resolveSearch(Array.isArray(given) ? given[i] : given, request, { path });
    const hasMinimum = i === 0 || (!isShared && used.plain !== "all" && used.plain.minPoints !== undefined);
    return { ...used, ...(!hasMinimum && { minPoints: 0 }), ...(isShared && i > 0 && { minGroups: 1 }) };
  });
  const plain = searches.map((used) => used.plain);
  const isOne = isShared && new Set(plain.map((own) => JSON.stringify(own))).size === 1;
  return { searches, plain: isOne ? plain[0] : plain };
}
