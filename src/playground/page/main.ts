// The playground's page: turns its controls into requests, and shows the replies.
import { counted } from "../../checks/errors.js";
import type { StructureType } from "../../models/structure-types.js";
import { mainFileOf, METHODS_FOR, REALIZATIONS, VARIABLE_OF } from "../protocol.js";
import type {
  ColumnChoice,
  DownloadFormat,
  MapMethod,
  PageReply,
  PageRequest,
  Picture,
  SourceFile,
  View,
} from "../protocol.js";
import { WorkerClient } from "./client.js";
import { COLUMN_FIELDS, readColumnChoice, showColumns } from "./columns.js";
import { byId, input, numberIn, offer, onChange, select } from "./elements.js";
import { copy, onFiles, save } from "./files.js";
import { clearReading, LAYOUT_FIELDS, READING_FIELDS, readReading } from "./reading.js";
import { PICTURES, showBusy, showDone, showFailure, showPicture, showProgress, whenIdle, widths } from "./results.js";
import { onSliderChange, showSliders } from "./sliders.js";
import { clearContents, partFieldsOf, readPart, showContents, showSystem } from "./sources.js";

/** Written in by the build. */
declare const WORKER_SOURCE: string, CERQUILHO: string;

const client = new WorkerClient(WORKER_SOURCE);
const example = new File([CERQUILHO], "cerquilho.csv", { type: "text/csv" });
const views = Array.from(document.getElementsByName("view")) as HTMLInputElement[];

/** What the controls alone do not say. */
const state = {
  source: { files: [example], number: 0 },
  boundary: { files: [], number: 0 } as Omit<SourceFile, "part">,
  columns: undefined as ColumnChoice | undefined,
  /** By the variable that each is a model of, so that a change of method keeps the user's work. */
  models: new Map<string, Pick<PageRequest, "fit" | "changes">>(),
  type: undefined as StructureType | undefined,
  /** Counts changes of subject. Replies about an earlier one are dropped. */
  subject: 0,
  /** Whether the sliders are those of the current subject. */
  isModelShown: false,
  download: false,
};

const method = (): MapMethod => select("method").value as MapMethod;
const view = (): View => views.find(({ checked }) => checked)?.value as View;

function readRequest(): PageRequest {
  const { columns, type, download } = state;
  const source = { ...state.source, part: readPart("samples") };
  const boundary = state.boundary.files.length ? { ...state.boundary, part: readPart("boundary") } : undefined;
  const [cells, neighbours, cutoff, epsg] = ["cells", "neighbours", "cutoff", "epsg"].map(numberIn);
  const [hull, contours, markers, log] = ["hull", "contours", "markers", "log"].map((id) => input(id).checked);
  return {
    ...{ source, reading: readReading(), columns, epsg, boundary },
    ...{ method: method(), changes: {}, ...state.models.get(VARIABLE_OF[method()]), type, cells, neighbours, hull },
    ...{ view: view(), cutoff, realization: numberIn("realization") ?? 1, contours, markers, log, widths: widths() },
    ...{ format: select("format").value as DownloadFormat, download },
  };
}

/** Takes over what the worker chose where the request left it open. */
function adopt(reply: PageReply): void {
  if (reply.kind === "contents") showContents(reply);
  if (reply.kind === "system") showSystem(reply.role, reply.text);
  if (reply.kind === "table" && (!state.columns || byId("columns").hidden)) {
    state.columns = reply.columns;
    showColumns(reply.names, reply.columns);
    byId("source").textContent = `${mainFileOf(state.source).name}: ${counted(reply.rowCount, "row")}`;
  }
  if (reply.kind === "prepared" && !state.isModelShown) {
    state.isModelShown = true;
    const variable = VARIABLE_OF[method()];
    if (!state.models.has(variable)) state.models.set(variable, { fit: reply.fit, changes: {} });
    showSliders(reply);
    input("cutoff").value ||= String(reply.cutoff);
  }
}

function update(): void {
  const [{ subject }, drawn] = [state, new Set<Picture>()];
  offer("cutoff", view() === "exceedance");
  offer("realization", view() === "realization");
  offer("log", view() !== "exceedance");
  offer("contours", view() !== "realization");
  offer("hull", state.boundary.files.length === 0);
  showBusy(true);
  client.send(readRequest(), (reply, isLatest) => {
    if (subject !== state.subject) return;
    adopt(reply);
    if (reply.kind === "picture") showPicture(reply.picture, reply.svg);
    if (reply.kind === "picture") drawn.add(reply.picture);
    if (!isLatest) return;
    if (reply.kind === "progress") showProgress(reply.share);
    if (reply.kind === "file") save(reply.name, reply.content);
    if (reply.kind === "done") showDone(reply);
    if (reply.kind === "failed") showFailure(reply, drawn);
    byId("sliders").inert = reply.kind === "failed" && !state.isModelShown;
    if (reply.kind === "done" || reply.kind === "failed") showBusy(false);
    if (reply.kind === "file" || reply.kind === "failed") state.download = false;
  });
}

function changeSubject(type?: StructureType): void {
  Object.assign(state, { subject: state.subject + 1, isModelShown: false, type, download: false });
  update();
}

/** What was said of the systems holds no longer. */
function changeSystems(): void {
  showSystem("samples", "");
  showSystem("boundary", mainFileOf(state.boundary)?.name ?? "");
  changeSubject();
}

function changeColumns(columns?: ColumnChoice): void {
  state.columns = columns;
  state.models.clear();
  input("cutoff").value = "";
  changeSystems();
}

function open(files: File[], columns?: ColumnChoice): void {
  state.source = { files, number: state.source.number + 1 };
  clearReading();
  clearContents("samples");
  for (const picture of PICTURES) showPicture(picture, "");
  byId("source").textContent = mainFileOf(state.source).name;
  byId("credit").hidden = files[0] !== example;
  byId("columns").hidden = true;
  input("epsg").value = "";
  changeColumns(columns);
}

function setBoundary(files: File[]): void {
  state.boundary = { files, number: state.boundary.number + 1 };
  clearContents("boundary");
  input("remove-boundary").disabled = files.length === 0;
}

function openBoundary(files: File[]): void {
  setBoundary(files);
  changeSystems();
}

function openExample(): void {
  setBoundary([]);
  open([example], { value: "seam", x: "x", y: "y", geographic: false });
}

function refit(type?: StructureType): void {
  state.models.delete(VARIABLE_OF[method()]);
  changeSubject(type);
}

onFiles({ samples: open, boundary: openBoundary });
byId("remove-boundary").addEventListener("click", () => openBoundary([]));
byId("example").addEventListener("click", openExample);
byId("example-file").setAttribute("href", URL.createObjectURL(example));
input("realization").max = String(REALIZATIONS);
onChange(READING_FIELDS, (id) => changeColumns(LAYOUT_FIELDS.includes(id) ? undefined : state.columns));
onChange(partFieldsOf("samples"), () => changeColumns());
onChange([...partFieldsOf("boundary"), "epsg"], changeSystems);
onChange(COLUMN_FIELDS, () => changeColumns(readColumnChoice()));
onChange(["type"], () => refit(select("type").value as StructureType));
byId("fit").addEventListener("click", () => refit());
onChange(["cells", "neighbours", "hull", "cutoff", "realization", "contours", "markers", "log", "format"], update);
onChange(["method"], () => {
  if (!METHODS_FOR[view()].includes(method())) views[0].checked = true;
  changeSubject();
});
for (const radio of views) {
  radio.addEventListener("change", () => {
    if (METHODS_FOR[view()].includes(method())) return update();
    select("method").value = METHODS_FOR[view()][0];
    changeSubject();
  });
}
onSliderChange((changes) => {
  const model = state.models.get(VARIABLE_OF[method()]);
  if (!model || !state.isModelShown) return;
  model.changes = { ...model.changes, ...changes };
  update();
});
byId("download").addEventListener("click", () => {
  state.download = true;
  update();
});
byId("copy").addEventListener("click", async () => {
  await whenIdle();
  byId("copied").textContent = await copy(byId("code"));
});
openExample();
let drawnWidth = byId("main").offsetWidth;
new ResizeObserver(() => {
  if (byId("main").offsetWidth !== drawnWidth) update();
  drawnWidth = byId("main").offsetWidth;
}).observe(byId("main"));
