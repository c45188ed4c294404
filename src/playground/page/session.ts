// Sends the settings to the worker, and shows what comes back.
import { counted } from "../../checks/errors.js";
import { mainFileOf } from "../protocol.js";
import type { PageReply, PageRequest, Picture, Role } from "../protocol.js";
import { isLast, WorkerClient } from "./client.js";
import { showColumns } from "./columns.js";
import { byId, input, offer, write } from "./elements.js";
import { save } from "./files.js";
import { whenReleased } from "./pressing.js";
import { showBusy, showDone, showFailure, showPicture, showProgress } from "./results.js";
import { showModel } from "./sliders.js";
import { showContents, showSystem } from "./sources.js";
import { readRequest, state } from "./state.js";
import { showStops } from "./stops.js";
import { offerControls, offerFormats } from "./views.js";
import { inPageTerms } from "./wording.js";

/** Written in by the build. */
declare const WORKER_SOURCE: string;

const client = new WorkerClient(WORKER_SOURCE);

/** The request of the present settings. Of earlier ones, only the pictures are shown. */
let latest: PageRequest | undefined;
let cutoffShown = "";

const send = (request: PageRequest, listener: (reply: PageReply) => void): void =>
  client.send(request, (reply) => whenReleased(() => listener(reply)));

/** Takes over what the worker chose where the request left it open. */
function adopt(reply: PageReply, request: PageRequest): void {
  switch (reply.kind) {
    case "contents":
      return showContents(reply);
    case "system":
      return showSystem(reply.role, reply.text);
    case "table":
      state.columns = reply.columns;
      showColumns(reply);
      offerControls({ ...request, columns: reply.columns });
      return write("source", `${mainFileOf(request.source).name}: ${counted(reply.rowCount, "row")}`);
    case "suspects":
      write("suspect-count", counted(reply.count, "suspect sample"));
      return offer("without-suspects", reply.count > 0);
    case "prepared":
      if (cutoffShown !== (cutoffShown = `${state.columns.value} ${reply.cutoff}`) || !input("cutoff").value)
        input("cutoff").value = String(reply.cutoff);
      offerFormats(state.format, reply.scope.dimensions);
      return showModel(reply);
    case "stops":
      showStops("level", reply.level);
      return showStops("moment", reply.moment);
    case "progress":
      return showProgress(reply.stage, reply.share);
    case "done":
      return showDone(reply);
  }
}

/** For a change in how the results look, which lets a computation that is under way go on. */
export function redraw(): void {
  const [request, drawn] = [(latest = readRequest("show")), new Set<Picture>()];
  offerControls(request);
  showBusy(true);
  write("copied", "");
  send(request, (reply) => {
    if (reply.kind === "picture" && request.source.number === state.source.number) {
      showPicture(reply.picture, reply.svg, reply.frame);
      drawn.add(reply.picture);
    }
    if (request !== latest) return;
    adopt(reply, request);
    if (reply.kind === "failed") showFailure(reply, drawn);
    if (isLast(reply)) showBusy(false);
  });
}

export function recompute(): void {
  state.revision++;
  redraw();
}

export const stop = (): void => client.stop("The computation was stopped. Change a setting to start again.");

/** Saves the map or the report of the settings as they are now, whatever is changed while it is made. */
export function download(task: "download" | "report"): void {
  write("saved", "The file is being made…");
  send(readRequest(task), (reply) => {
    if (reply.kind === "progress") showProgress(reply.stage, reply.share);
    if (reply.kind === "file") save(reply.name, reply.content);
    if (reply.kind === "file") write("saved", `Saved ${reply.name}.`);
    if (reply.kind === "failed") write("saved", `Nothing was saved. ${inPageTerms(reply.error)}`);
    if (isLast(reply) && byId("map-card").ariaBusy !== "true") showProgress();
  });
}

/** Tells `listener` what the files hold. */
export function identify(files: File[], listener: (role: Role) => void): void {
  latest = undefined;
  state.revision++;
  showBusy(true);
  send({ ...readRequest("identify"), source: { files, number: -1, part: {} } }, (reply) =>
    listener(reply.kind === "identified" ? reply.role : "samples"),
  );
}
