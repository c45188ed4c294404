// All that the user has set, as a request.
import type { DateOrder } from "../../io/index.js";
import type { ColumnChoice, CutAxis, DownloadFormat, MapMethod, PageRequest, SourceFile, View } from "../protocol.js";
import { input, numberIn, select } from "./elements.js";
import { readReading } from "./reading.js";
import { widths } from "./results.js";
import { models } from "./sliders.js";
import { readPart } from "./sources.js";
import { viewButtons } from "./views.js";
import { currentZoom } from "./zoom.js";

interface PageState extends Pick<PageRequest, "revision" | "cutoffs" | "levels" | "moment"> {
  source: Omit<SourceFile, "part">;
  boundary: Omit<SourceFile, "part">;
  columns: ColumnChoice;
  /** As the user chose it, whether or not the grid suits it. */
  format: DownloadFormat;
}

/** What the controls alone do not say. */
export const state: PageState = {
  revision: 0,
  source: { files: [], number: 0 },
  boundary: { files: [], number: 0 },
  columns: {},
  cutoffs: new Map(),
  levels: {},
  format: "tif",
};

/** It shares nothing that can change, so a download keeps the settings of its click. */
export function readRequest(task: PageRequest["task"]): PageRequest {
  const [cells, neighbours, minimum, epsg] = ["cells", "neighbours", "minimum", "epsg"].map(numberIn);
  const switches = ["hull", "contours", "markers", "log", "steady", "without-suspects"];
  const [hull, contours, markers, log, steady, withoutSuspects] = switches.map((id) => input(id).checked);
  return {
    ...state,
    ...{ task, cells, neighbours, minimum, epsg, hull, contours, markers, log, steady, withoutSuspects },
    source: { ...state.source, part: readPart("samples") },
    boundary: state.boundary.files.length ? { ...state.boundary, part: readPart("boundary") } : undefined,
    reading: readReading(),
    dateOrder: (select("dateOrder").value || undefined) as DateOrder | undefined,
    method: select("method").value as MapMethod,
    view: viewButtons.find(({ checked }) => checked)?.value as View,
    cut: select("cut").value as CutAxis,
    realization: numberIn("realization") ?? 1,
    models: structuredClone(models),
    cutoffs: new Map(state.cutoffs),
    zoom: currentZoom(),
    widths: widths(),
  };
}
