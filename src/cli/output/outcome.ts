// What a command hands back to be printed and written.
import type { SavedModel, Table } from "../../io/index.js";
import type { ReportChapter, ReportChart, ReportTable } from "../../report/index.js";
import type { Dataset } from "../input/dataset.js";
import type { Run } from "../run/run.js";
import type { Listing } from "../run/wording.js";
import type { LayeredMaps } from "./maps.js";

/** Computes what a plot shows, when one is wanted. */
export type DeferredPlot = () => ReportChart | Promise<ReportChart | ReportChart[]>;

/** An item of each for every row. */
export interface Sites {
  /** The columns that come first, such as coordinates or names. */
  columns: Listing;
  /** The user's own columns, which come last. */
  table?: Table;
  /** In the run's coordinate system. */
  geometries?: { type: string; coordinates: Positions }[];
}

export type Positions = number[] | Positions[];

export interface ListingNotes extends Omit<ReportTable, "columns"> {
  /** The columns that are in the unit of the values, and those in that of distances. */
  ofValues?: string[];
  ofDistances?: string[];
  /** The units of others, by their names. */
  units?: Record<string, string | undefined>;
  /** Further columns, and those that take the place of the listing's own. */
  more?: Listing;
}

export interface Outcome {
  title: string;
  maps?: LayeredMaps;
  /** A short table to print. */
  listing?: Listing;
  /** How the report shows it. */
  listingNotes?: ListingNotes;
  /** Sentences on the result, for the report. */
  findings?: string[];
  cautions?: string[];
  keyFigures?: ReportChapter["keyFigures"];
  hiddenClasses?: ReportChapter["hiddenClasses"];
  /** The rows for CSV and GSLIB, where they are not the maps. */
  rows?: Listing;
  /** What those rows are about, if they are the same for every variable. */
  sites?: Sites;
  model?: SavedModel;
  /** For the report, and the picture where there is no map. */
  plots: DeferredPlot[];
}

export type Product = "maps" | "rows" | "features" | "model";

/** An outcome with all that its outputs need besides. */
export interface Finished extends Outcome {
  run: Run;
  dataset: Dataset;
}

/** What is written: the outcome of the one variable, or those of several as one. */
export interface CombinedOutcome extends Finished {
  /** Each variable's own. */
  parts: Finished[];
}
