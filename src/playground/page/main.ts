// The playground's page: what each control does.
import { mainFileOf, methodFor, REALIZATIONS } from "../protocol.js";
import type { ColumnChoice, DownloadFormat } from "../protocol.js";
import { changedColumns, COLUMN_FIELDS } from "./columns.js";
import { byId, input, numberIn, offer, onChange, onClick, select, write } from "./elements.js";
import { copy, onFiles } from "./files.js";
import { watchPointer } from "./frame.js";
import { clearReading, LAYOUT_FIELDS, READING_FIELDS } from "./reading.js";
import { clearResults, whenIdle } from "./results.js";
import { download, identify, recompute, redraw, stop } from "./session.js";
import { forgetModels, onModelChange } from "./sliders.js";
import { clearContents, partFieldsOf, showSystem } from "./sources.js";
import { readRequest, state } from "./state.js";
import { onStop, showStops } from "./stops.js";
import { viewButtons } from "./views.js";
import { onZoom, resetZoom } from "./zoom.js";

/** Written in by the build. */
declare const CERQUILHO: string;

const example = new File([CERQUILHO], "cerquilho.csv", { type: "text/csv" });

/** For samples that may lie elsewhere. */
function changePlaces(columns: ColumnChoice): void {
  Object.assign(state, { columns, levels: {}, moment: undefined });
  select("cut").value = "z";
  resetZoom();
  recompute();
}

function open(files: File[], columns: ColumnChoice = {}): void {
  state.source = { files, number: state.source.number + 1 };
  state.cutoffs.clear();
  forgetModels();
  clearReading();
  clearContents("samples");
  clearResults();
  for (const name of ["level", "moment"] as const) showStops(name);
  for (const id of ["system", "saved"]) write(id, "");
  write("source", mainFileOf(state.source).name);
  byId("credit").hidden = files[0] !== example;
  byId("columns").hidden = byId("time-hint").hidden = true;
  input("epsg").value = input("minimum").value = "";
  input("without-suspects").checked = false;
  offer("without-suspects", false);
  changePlaces(columns);
}

function setBoundary(files: File[]): void {
  state.boundary = { files, number: state.boundary.number + 1 };
  clearContents("boundary");
  showSystem("boundary", mainFileOf(state.boundary)?.name ?? "");
  resetZoom();
}

function openBoundary(files: File[]): void {
  setBoundary(files);
  recompute();
}

function openExample(): void {
  setBoundary([]);
  open([example], { value: "seam" });
}

onFiles({
  either: (files) => identify(files, (role) => (role === "boundary" ? openBoundary(files) : open(files))),
  boundary: openBoundary,
});
onClick("remove-boundary", () => openBoundary([]));
onClick("example", openExample);
byId("example-file").setAttribute("href", URL.createObjectURL(example));

onChange(READING_FIELDS, (id) => (LAYOUT_FIELDS.includes(id) ? changePlaces({}) : recompute()));
onChange(partFieldsOf("samples"), () => changePlaces({}));
onChange(COLUMN_FIELDS, (id) => {
  state.columns = changedColumns(state.columns, id);
  if (id === "value") recompute();
  else changePlaces(state.columns);
});
onChange([...partFieldsOf("boundary"), "epsg", "dateOrder", "without-suspects"], recompute);
onChange(["cells", "neighbours", "minimum", "hull"], recompute);
onModelChange(recompute);

let methodShown = select("method").value;
function changeView(): void {
  const isOtherMethod = methodShown !== (methodShown = methodFor(readRequest("show")));
  if (isOtherMethod) recompute();
  else redraw();
}
for (const button of viewButtons) button.addEventListener("change", changeView);
onChange(["method"], () => {
  const request = readRequest("show");
  if (methodFor(request) !== request.method) viewButtons[0].checked = true;
  changeView();
});
input("realization").max = String(REALIZATIONS);
onChange(["realization", "contours", "markers", "log", "steady"], redraw);
onChange(["cutoff"], () => {
  const [{ value = "" }, cutoff] = [state.columns, numberIn("cutoff")];
  if (cutoff === undefined) state.cutoffs.delete(value);
  else state.cutoffs.set(value, cutoff);
  redraw();
});
onStop("level", (level) => {
  state.levels = { ...state.levels, [select("cut").value]: level };
  redraw();
});
onChange(["cut"], () => {
  resetZoom();
  redraw();
});
onStop("moment", (moment) => {
  state.moment = moment;
  recompute();
});
onZoom(redraw);
watchPointer();
onClick("stop", stop);

onChange(["format"], () => {
  state.format = select("format").value as DownloadFormat;
  redraw();
});
for (const task of ["download", "report"] as const) onClick(task, () => download(task));
onClick("copy", async () => {
  await whenIdle();
  write("copied", await copy(byId("code")));
});

openExample();
let drawnWidth = byId("main").offsetWidth;
new ResizeObserver(() => {
  if (byId("main").offsetWidth !== drawnWidth) redraw();
  drawnWidth = byId("main").offsetWidth;
}).observe(byId("main"));
