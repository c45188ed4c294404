// What a report is made from.
import type { Cure } from "../checks/cures.js";
import type { SavedModel } from "../io/index.js";
import type { FunctionName } from "../parallel/methods.js";
import type { ReportChart } from "./charts.js";
import type { ReportMaps } from "./layers.js";
import type { MappedVariable } from "./variable.js";

export interface ChapterMethod {
  /** Of the library's function. */
  name: FunctionName;
  model?: SavedModel;
  /** The covariates that the mean follows. */
  covariates?: string[];
  /** Whether the mean is a polynomial of the coordinates. */
  hasTrend?: boolean;
  secondary?: string[];
  /** Those that were estimated one by one. */
  domains?: string[];
  isOfBlocks?: boolean;
  isLognormal?: boolean;
  realizations?: number;
}

export interface ReportTable {
  title: string;
  /** How to read it. */
  reading: string;
  /** By heading. */
  columns: Record<string, Float64Array | number[] | string[]>;
}

/** A warning of the library or of a reader, as it comes. */
export interface ReportWarning {
  code: string;
  message: string;
  cause?: string;
  cures?: Cure[];
  count?: number;
  domain?: string;
  /** Where its samples stand in their file, such as "Line 7 of wells.csv". */
  place?: string;
}

/** All that concerns one variable. */
export interface ReportChapter {
  title: string;
  variable: MappedVariable;
  method: ChapterMethod;
  maps?: ReportMaps;
  /** Sentences on the result, besides those that follow from the maps. */
  findings?: string[];
  /** Likewise for the figures at the top, each with what it means. */
  keyFigures?: [figure: string, meaning: string][];
  /** What to beware of, besides what follows from the maps, the checks and the warnings. */
  cautions?: string[];
  /** Those of validations and of realizations also make the summary's words on trust. */
  charts?: ReportChart[];
  /** For categories: the class that was likeliest for each sample while it was hidden. */
  hiddenClasses?: Float64Array;
  table?: ReportTable;
  warnings?: ReportWarning[];
  /** For the closing table, which is for a specialist. A text may have several lines. */
  details?: [label: string, text: string][];
}

export interface Report {
  /** That of the first chapter unless given. */
  title?: string;
  date: Date;
  chapters: ReportChapter[];
}
