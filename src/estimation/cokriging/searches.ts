// A search for each variable of a cokriging.
import { checkList } from "../../checks/options.js";
import type { Warning } from "../../checks/warnings.js";
import { checkSearch, defaultSearchWarning, searchOrDefault } from "../../engine/search.js";
import type { CheckedSearch, Search } from "../../engine/search.js";
import type { CheckedModel } from "../../models/model.js";
import type { SampleTable } from "../../samples/samples.js";

/** One search for every variable, or a list with one each. */
export type SearchOption = Search | "all" | (Search | "all")[];

/** Without a search, all samples of all variables share one system only up to this many. */
const MOST_IN_ALL = 5000;

function defaultSearch(tables: SampleTable[], warnings: Warning[]): Search | "all" {
  const counts = tables.map(({ count }) => count);
  const total = counts.reduce((sum, count) => sum + count);
  const search = searchOrDefault(undefined, total > MOST_IN_ALL ? total : Math.max(...counts), []);
  if (search !== "all") warnings.push(defaultSearchWarning(total, " of each variable"));
  return search;
}

/**
 * A target needs no neighbour of a secondary variable, unless that variable's own search in a list sets `minPoints`.
 * `modelOf` gives what `followModel` follows for a variable.
 */
export function checkSearches(
  search: SearchOption | undefined,
  tables: SampleTable[],
  modelOf: (variable: number) => CheckedModel | undefined,
  warnings: Warning[],
): CheckedSearch[] {
  const isShared = !Array.isArray(search);
  if (!isShared) checkList(search, "search", tables.length, tables.length);
  const given = search === undefined ? defaultSearch(tables, warnings) : search;
  return tables.map((table, i) => {
    const own = Array.isArray(given) ? given[i] : given;
    const checked = checkSearch(own, { ...table, path: isShared ? "search" : `search[${i}]`, model: modelOf(i) });
    const hasMinimum = i === 0 || (!isShared && own !== "all" && own.minPoints !== undefined);
    return hasMinimum ? checked : { ...checked, minPoints: 0 };
  });
}
