// The samples of a run, with what is known about them.
import type { Domain } from "../../estimation/domains/plan.js";
import type { Table, TableSamples } from "../../io/index.js";

/** Numbers, or the names of classes. */
export type CovariateColumn = Float64Array | string[];

export interface Dataset extends Pick<TableSamples, "columns" | "geographic" | "timeKind" | "dateOrder"> {
  file: string;
  table: Table;
  /** In the run's coordinate system, with an item for each row of the table. */
  samples: TableSamples<CovariateColumn>["samples"] & { group?: string[]; domain?: string[] };
  /** The names of the codes in `samples.value`, if the values are categories. */
  categories?: Record<number, string>;
  /** If each domain is estimated from its own samples: what the user has set for some. */
  domains?: Record<string, Domain>;
}

/** With no values but those of one domain. */
export function inDomain(dataset: Dataset, name: string, cap = Infinity): Dataset {
  const { value, domain = [] } = dataset.samples;
  const own = value.map((item, i) => (domain[i] === name ? Math.min(item, cap) : NaN));
  return { ...dataset, samples: { ...dataset.samples, value: own, domain: undefined }, domains: undefined };
}
