// The option `passes`: several searches, of which each target takes the first that finds enough.
import { invalid } from "../checks/errors.js";
import { checkList } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import type { CheckedSearch, Search } from "../engine/search.js";
import { readSearchOption, resolveSearch } from "./search-option.js";
import type { SearchOption, SearchRequest } from "./search-option.js";

export interface PassOptions {
  search?: SearchOption;
  /** In place of `search`: each target takes the first of these that finds its `minPoints` and `minGroups`. */
  passes?: readonly SearchOption[];
}

/** The one of the two that was used, as plain JSON. */
export interface UsedPasses {
  search?: Search | "all";
  passes?: (Search | "all")[];
}

const MAX_PASSES = 20;

/** The first pass, which leads to the others; or else the option `search`. */
export function readPasses(
  options: PassOptions,
  request: SearchRequest,
  warnings: Warning[],
): [CheckedSearch, UsedPasses] {
  if (options.passes === undefined) {
    const search = readSearchOption(options, request, warnings);
    return [search, { search: search.plain }];
  }
  if (options.search !== undefined) throw invalid("passes", "and search are both given.", "Give one of the two.");
  const passes = checkList(options.passes, "passes", 1, MAX_PASSES).map((pass, i) =>
    resolveSearch(pass as SearchOption, request, { path: `passes[${i}]` }),
  );
  const first = passes.reduceRight((next, pass) => ({
    ...pass,
    next,
    widenForDrift: pass.widenForDrift || next.widenForDrift,
  }));
  return [first, { passes: passes.map(({ plain }) => plain) }];
}
