// What the page asks of its worker, and the replies. A request is complete in itself, so a new worker can take any.
import type { Cure } from "../checks/cures.js";
import type { Format } from "../io/formats.js";
import type { DateOrder, ReadCsvOptions } from "../io/index.js";
import type { ModelEntry, Scope } from "./model.js";

export type MapMethod = "ordinary" | "universal" | "multiquadric" | "indicator" | "simulation";
export type View = "estimate" | "uncertainty" | "exceedance" | "realization";
export type DownloadFormat = "tif" | "asc" | "csv" | "dat" | "vtk" | "geojson" | "json";
export type CutAxis = "x" | "y" | "z";
export type Picture = "map" | "variogram" | "check";

/** The methods that can give each view, the usual one first. */
const METHODS_FOR: Record<View, MapMethod[]> = {
  estimate: ["ordinary", "universal", "multiquadric", "indicator", "simulation"],
  uncertainty: ["ordinary", "universal", "multiquadric", "indicator", "simulation"],
  exceedance: ["indicator", "simulation"],
  realization: ["simulation"],
};

export const suitsTime = (method: MapMethod): boolean => method !== "multiquadric" && method !== "indicator";

/** The method that was chosen, or another for as long as the view needs it. */
export function methodFor({ view, method, columns }: Pick<PageRequest, "view" | "method" | "columns">): MapMethod {
  const able = METHODS_FOR[view].filter((each) => !columns.t || suitsTime(each));
  return able.includes(method) ? method : able[0];
}

/** Rasters and contours are of a plan. */
export const suitsGrid = (format: DownloadFormat, dimensions: number): boolean =>
  dimensions === 2 || !["tif", "asc", "geojson"].includes(format);

/** What each method's model is a model of. */
export const VARIABLE_OF = {
  ordinary: "values",
  multiquadric: "values",
  universal: "residuals",
  indicator: "median indicator",
  simulation: "normal scores",
} as const;

export const REALIZATIONS = 50;
export const SEED = 1;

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

/** The worker chooses what is absent. `null` is none. */
export interface ColumnChoice {
  value?: string;
  x?: string;
  y?: string | null;
  z?: string | null;
  t?: string | null;
  /** Only if the user has said. */
  geographic?: boolean;
}

export type SettledColumns = ColumnChoice & { value: string };

/** The part of the map on view: its middle as shares of the grid's sides, and how many times it is enlarged. */
export interface Zoom {
  centre: number[];
  factor: number;
}

export interface PageRequest {
  /** `"identify"` asks only whether `source` holds samples or a boundary. */
  task: "show" | "download" | "report" | "identify";
  /** Stays the same while only the look of the results changes. */
  revision: number;
  source: SourceFile;
  reading: Reading;
  dateOrder?: DateOrder;
  columns: ColumnChoice;
  withoutSuspects: boolean;
  /** The samples' system, in place of what their file says. */
  epsg?: number;
  boundary?: SourceFile;
  method: MapMethod;
  /** Of every variable that has been on view. The worker names them. */
  models: Record<string, ModelEntry>;
  cells?: number;
  neighbours?: number;
  minimum?: number;
  hull: boolean;
  view: View;
  /** By the column that each is for. */
  cutoffs: Map<string, number>;
  /** From 1. */
  realization: number;
  /** The axis that the view of a volume cuts. */
  cut: CutAxis;
  /** Where it cuts each axis, and the time on view. Where absent, those with the most samples. */
  levels: Partial<Record<CutAxis, number>>;
  moment?: number;
  zoom: Zoom;
  contours: boolean;
  markers: boolean;
  log: boolean;
  /** Whether the maps of all times share their colours. */
  steady: boolean;
  /** In pixels. */
  widths: Record<Picture, number>;
  format: DownloadFormat;
}

/** A request with nothing left for the worker to choose. */
export type SettledRequest = PageRequest & { columns: SettledColumns; geographic: boolean; cutoff: number };

/** Where a slider for levels or for times can stand, and where it does. */
export interface Stops {
  values: number[];
  labels: string[];
  index: number;
}

export interface SampleMark {
  /** As shares of the map's width and height, from its lower left corner. */
  at: number[];
  label: string;
  /** Whether it belongs to another level or time. */
  isElsewhere: boolean;
}

/** What lies behind the picture of a plan or a section. */
export interface MapFrame {
  /** The names of its two axes and of the value. */
  names: string[];
  bounds: number[][];
  size: number[];
  value: Float64Array;
  samples: SampleMark[];
  suspects: SampleMark[];
  /** How many samples are on view but too many to draw. */
  crowd: number;
  mostZoom: number;
}

/** An error or a warning, for the page to put in words. */
export interface PageMessage {
  code?: string;
  path?: string;
  cause: string;
  cures?: Cure[];
  count?: number;
  /** Where its samples stand in their file. */
  place?: string;
}

/** Each request ends with `done`, `file`, `identified` or `failed`. */
export type PageReply =
  | { kind: "identified"; role: Role }
  | ({ kind: "contents"; role: Role } & Contents)
  | { kind: "table"; names: string[]; times: string[]; rowCount: number; columns: SettledColumns; geographic: boolean }
  | { kind: "system"; role: Role; text: string }
  | { kind: "suspects"; count: number }
  | { kind: "prepared"; name: string; entry: Required<ModelEntry>; scope: Scope; cutoff: number }
  | { kind: "stops"; level?: Stops; moment?: Stops }
  | { kind: "picture"; picture: Picture; svg: string; frame?: MapFrame }
  | { kind: "progress"; stage: string; share?: number }
  | { kind: "file"; name: string; content: Blob }
  | { kind: "done"; code: string; quality: string[]; status: string; warnings: PageMessage[] }
  | { kind: "failed"; error: PageMessage; warnings: PageMessage[] };

export type Send = (reply: PageReply) => void;
