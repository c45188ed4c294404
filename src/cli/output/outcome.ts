// What a command is, and what it hands back to be printed and written.
import type { Targets } from "../../index.js";
import type { Column } from "../../io/column.js";
import type { SavedModel } from "../../io/index.js";
import type { Survey } from "../input/samples.js";
import { squareRootOf } from "../run/columns.js";
import type { FunctionName, Run } from "../run/run.js";
import type { Listing } from "../run/wording.js";
import type { FlagName } from "../settings/flags.js";

/** One number per target. */
export interface Layer {
  /** Of the column or the band. */
  name: string;
  /** For people. */
  title: string;
  values: Column;
  /** How it is drawn. A layer of no kind is only written. */
  kind?: "value" | "spread" | "probability" | "category" | "amount";
}

/** Draws a plot when one is wanted. */
export type Drawing = () => string | Promise<string>;

export interface Outcome {
  title: string;
  maps?: { targets: Targets; layers: Layer[] };
  /** A short table to print. */
  listing?: Listing;
  /** The rows for CSV and GSLIB, where they are not the maps. */
  rows?: Listing;
  model?: SavedModel;
  /** For the report, and the picture where there is no map. */
  plots: Drawing[];
}

export type Product = "maps" | "rows" | "model";

export interface Command {
  name: string;
  summary: string;
  examples: string[];
  flags: FlagName[];
  /** The library's function for each `--algorithm`. The first is the default. */
  algorithms: Record<string, FunctionName>;
  products: Product[];
  perform(run: Run, survey: Survey): Promise<Outcome>;
}

export const SEARCH_FLAGS: FlagName[] = ["maxPoints", "radius"];
export const MAP_FLAGS: FlagName[] = [
  "spacing",
  "size",
  "margin",
  "within",
  "targets",
  "layers",
  "epsg",
  "contours",
  "levels",
];

/** An estimate, and its variance and standard deviation if it has them. */
export function estimateLayers(
  { estimate, variance }: { estimate: Column; variance?: Column },
  name = "estimate",
): Layer[] {
  const first: Layer = { name, title: name[0].toUpperCase() + name.slice(1), values: estimate, kind: "value" };
  if (!variance) return [first];
  return [
    first,
    { name: "variance", title: "Variance", values: variance },
    { name: "deviation", title: "Standard deviation", values: squareRootOf(variance), kind: "spread" },
  ];
}
