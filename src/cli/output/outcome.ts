// What a command hands back to be printed and written.
import type { SavedModel } from "../../io/index.js";
import type { Dataset } from "../input/samples.js";
import type { Run } from "../run/run.js";
import type { Listing } from "../run/wording.js";
import type { LayeredMaps } from "./maps.js";

/** Draws a plot when one is wanted. */
export type DeferredPlot = () => string | Promise<string>;

export interface Outcome {
  title: string;
  maps?: LayeredMaps;
  /** A short table to print. */
  listing?: Listing;
  /** The rows for CSV and GSLIB, where they are not the maps. */
  rows?: Listing;
  model?: SavedModel;
  /** For the report, and the picture where there is no map. */
  plots: DeferredPlot[];
}

export type Product = "maps" | "rows" | "model";

/** An outcome with all that its outputs need besides. */
export interface Finished extends Outcome {
  run: Run;
  dataset: Dataset;
}
