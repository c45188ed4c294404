// What the page asks of its worker, and the replies. A request is complete in itself, so a new worker can take any.
import type { Cure } from "../checks/cures.js";
import type { Model, StructureType, Warning } from "../index.js";
import type { Format } from "../io/formats.js";
import type { ReadCsvOptions } from "../io/index.js";

export type MapMethod = "ordinary" | "universal" | "multiquadric" | "indicator" | "simulation";
export type View = "estimate" | "uncertainty" | "exceedance" | "realization";
export type DownloadFormat = "tif" | "asc" | "csv" | "dat" | "vtk" | "geojson" | "json";
export type Picture = "map" | "variogram" | "check";

/** The methods that can give each view, the usual one first. */
export const METHODS_FOR: Record<View, MapMethod[]> = {
  estimate: ["ordinary", "universal", "multiquadric", "indicator", "simulation"],
  uncertainty: ["ordinary", "universal", "multiquadric", "indicator", "simulation"],
  exceedance: ["indicator", "simulation"],
  realization: ["simulation"],
};

/** What each method's model is a model of. */
export const VARIABLE_OF = {
  ordinary: "values",
  multiquadric: "values",
  universal: "residuals",
  indicator: "median indicator",
  simulation: "normal scores",
} as const;

export const REALIZATIONS = 50;

export type Reading = Omit<ReadCsvOptions, "data">;

export type Role = "samples" | "boundary";

/** One file, or those of a shapefile. */
export interface SourceFile {
  files: File[];
  /** Changes with the files, which arrive as new objects each time. */
  number: number;
  /** Chosen by the reader when empty. */
  part: { sheet?: string; layer?: string };
}

export const mainFileOf = ({ files }: Pick<SourceFile, "files">): File =>
  files.find(({ name }) => /\.shp$/i.test(name)) ?? files[0];
export const stemOf = ({ name }: File): string => name.replace(/\.[^.]*$/, "");

export interface Contents {
  format: Format;
  /** Of the sheets or the layers. */
  names: string[];
}

export interface ColumnChoice {
  value: string;
  x?: string;
  y?: string;
  z?: string;
  geographic: boolean;
}

export const SLIDERS = ["nugget", "sill", "range", "azimuth", "minor", "vertical"] as const;

/** What the sliders show of a model's structure. `minor` and `vertical` are percentages of the range. */
export type SliderValues = Record<(typeof SLIDERS)[number], number>;

/** The model from which the sliders start. */
export interface PageFit {
  model: Model;
  warnings: Warning[];
}

export interface PageRequest {
  source: SourceFile;
  reading: Reading;
  /** Chosen by the worker when absent, like `fit` and `cutoff`. */
  columns?: ColumnChoice;
  /** The samples' system, in place of what their file says. */
  epsg?: number;
  boundary?: SourceFile;
  method: MapMethod;
  fit?: PageFit;
  /** The type to fit when there is no `fit`; chosen automatically when absent. */
  type?: StructureType;
  /** The sliders that have been moved. All else stays as it was fitted, to the last digit. */
  changes: Partial<SliderValues>;
  cells?: number;
  neighbours?: number;
  hull: boolean;
  view: View;
  cutoff?: number;
  /** From 1. */
  realization: number;
  contours: boolean;
  markers: boolean;
  log: boolean;
  /** In pixels. */
  widths: Record<Picture, number>;
  format: DownloadFormat;
  download: boolean;
}

/** A request with nothing left for the worker to choose. */
export type SettledRequest = PageRequest & { columns: ColumnChoice; cutoff: number };

/** What sets the ends of the sliders, and which of them apply. */
export interface Scope {
  variance: number;
  extent: number;
  dimensions: number;
}

/** An error or a warning, for the page to put in words. */
export interface PageMessage {
  path?: string;
  cause: string;
  cures?: Cure[];
}

/** In the order in which they come for the samples. Each request ends with `done` or `failed`. */
export type PageReply =
  | ({ kind: "contents"; role: Role } & Contents)
  | { kind: "table"; names: string[]; rowCount: number; columns: ColumnChoice }
  | { kind: "system"; role: Role; text: string }
  | { kind: "prepared"; fit: PageFit; sliders: SliderValues; scope: Scope; cutoff: number }
  | { kind: "picture"; picture: Picture; svg: string }
  | { kind: "progress"; share: number }
  | { kind: "file"; name: string; content: Blob }
  | { kind: "done"; code: string; status: string; warnings: PageMessage[] }
  | { kind: "failed"; error: PageMessage };

export type Send = (reply: PageReply) => void;
