// Pictures, messages and code as they arrive.
import type { MapFrame, PageReply, PageRequest, Picture, PageMessage } from "../protocol.js";
import { byId, write } from "./elements.js";
import { showFrame } from "./frame.js";
import { controlOf, inPageTerms } from "./wording.js";

const PICTURES: Picture[] = ["map", "variogram", "check"];

export const widths = (): PageRequest["widths"] =>
  Object.fromEntries(PICTURES.map((picture) => [picture, byId(picture).clientWidth])) as PageRequest["widths"];

const awaitingIdle: (() => void)[] = [];
const drawings: Partial<Record<Picture, string>> = {};

export function showPicture(picture: Picture, svg: string, frame?: MapFrame): void {
  if (drawings[picture] !== svg) byId(picture).innerHTML = drawings[picture] = svg;
  byId(picture).classList.remove("stale");
  if (picture === "map") showFrame(frame);
}

export function showProgress(stage = "", share?: number): void {
  write("stage", stage && `${stage}…`);
  if (share === undefined) byId("progress").removeAttribute("value");
  else (byId("progress") as HTMLProgressElement).value = share;
}

export function showBusy(isBusy: boolean): void {
  byId("map-card").setAttribute("aria-busy", String(isBusy));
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
  const codes = new Map(problems.map((problem) => [inPageTerms(problem), problem.code ?? ""]));
  // A screen reader would read out a replaced list again.
  if (byId("warnings").textContent === [...codes.keys()].join("")) return;
  const items = [...codes].map(([textContent, code]) => {
    const item = Object.assign(document.createElement("li"), { textContent });
    item.dataset.code = code;
    return item;
  });
  byId("warnings").replaceChildren(...items);
}

/** Unfolds the controls that a message names. */
function unfold({ path, cures = [] }: PageMessage): void {
  for (const option of [path, ...cures.map((cure) => cure.option)])
    controlOf(option)?.closest("details")?.setAttribute("open", "");
}

/** Marks the control at fault. */
function showError(error?: PageMessage): void {
  const text = error ? inPageTerms(error) : "";
  if (text === byId("error").textContent) return;
  write("error", text);
  for (const marked of Array.from(document.querySelectorAll("[aria-invalid]"))) marked.removeAttribute("aria-invalid");
  if (!error) return;
  controlOf(error.path)?.setAttribute("aria-invalid", "true");
  unfold(error);
  byId("error").scrollIntoView({ block: "nearest" });
}

export function showDone({ code, quality, status, warnings }: Omit<PageReply & { kind: "done" }, "kind">): void {
  const [headline = "", ...more] = quality;
  for (const [id, text] of Object.entries({ code, headline, remarks: more.join(" "), status })) write(id, text);
  showError();
  showWarnings(warnings);
}

/** The pictures that the failed request did not draw are of other settings, and fade. */
export function showFailure({ error, warnings }: PageReply & { kind: "failed" }, drawn: Set<Picture>): void {
  for (const picture of PICTURES) byId(picture).classList.toggle("stale", !drawn.has(picture));
  if (!drawn.has("map")) showFrame();
  for (const id of ["code", "headline", "remarks", "status"]) write(id, "");
  showError(error);
  showWarnings(warnings);
}

export function clearResults(): void {
  for (const picture of PICTURES) showPicture(picture, "");
  showDone({ code: "", quality: [], status: "", warnings: [] });
}
