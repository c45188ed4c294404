// Pictures, messages and code as they arrive.
import type { PageReply, PageRequest, Picture, PageMessage } from "../protocol.js";
import { byId, input } from "./elements.js";
import { controlOf, inPageTerms } from "./wording.js";

export const PICTURES: Picture[] = ["map", "variogram", "check"];

export const widths = (): PageRequest["widths"] =>
  Object.fromEntries(PICTURES.map((picture) => [picture, byId(picture).clientWidth])) as PageRequest["widths"];

const awaitingIdle: (() => void)[] = [];

export function showPicture(picture: Picture, svg: string): void {
  byId(picture).innerHTML = svg;
  byId(picture).classList.remove("stale");
}

export function showProgress(share?: number): void {
  if (share === undefined) byId("progress").removeAttribute("value");
  else (byId("progress") as HTMLProgressElement).value = share;
}

export function showBusy(isBusy: boolean): void {
  byId("map-card").setAttribute("aria-busy", String(isBusy));
  byId("copied").textContent = "";
  if (isBusy) return;
  showProgress();
  for (const resume of awaitingIdle.splice(0)) resume();
}

/** Resolves once the page shows the results of its present settings. */
export async function whenIdle(): Promise<void> {
  if (byId("map-card").getAttribute("aria-busy") === "true")
    await new Promise<void>((resume) => awaitingIdle.push(resume));
}

function showWarnings(problems: PageMessage[]): void {
  const warnings = [...new Set(problems.map(inPageTerms))];
  // A screen reader would read out a replaced list again.
  if (byId("warnings").textContent === warnings.join("")) return;
  const items = warnings.map((textContent) => Object.assign(document.createElement("li"), { textContent }));
  byId("warnings").replaceChildren(...items);
}

/** Marks the control at fault, and unfolds the controls that the message names. */
function showError(error?: PageMessage): void {
  byId("error").textContent = error ? inPageTerms(error) : "";
  for (const marked of Array.from(document.querySelectorAll("[aria-invalid]"))) marked.removeAttribute("aria-invalid");
  if (!error) return;
  controlOf(error.path)?.setAttribute("aria-invalid", "true");
  for (const option of [error.path, ...(error.cures ?? []).map((cure) => cure.option)])
    controlOf(option)?.closest("details")?.setAttribute("open", "");
  byId("error").scrollIntoView({ block: "nearest" });
}

export function showDone({ code, status, warnings }: PageReply & { kind: "done" }): void {
  byId("code").textContent = code;
  byId("status").textContent = status;
  input("download").disabled = input("copy").disabled = false;
  showError();
  showWarnings(warnings);
}

/** The pictures that the failed request did not draw are of other settings, and fade. */
export function showFailure({ error }: PageReply & { kind: "failed" }, drawn: Set<Picture>): void {
  for (const picture of PICTURES) byId(picture).classList.toggle("stale", !drawn.has(picture));
  byId("code").textContent = byId("status").textContent = "";
  input("download").disabled = input("copy").disabled = true;
  showError(error);
  showWarnings([]);
}
