// Errors and warnings in the page's terms: an option goes by the label of the control that sets it.
import { explain } from "../../checks/cures.js";
import type { Naming } from "../../checks/cures.js";
import type { PageMessage } from "../protocol.js";

type Control = HTMLInputElement | HTMLSelectElement;

/** What a cause calls an option that is no control of its own, by the first word of its path. */
const SUBJECTS: Record<string, string> = {
  data: "The file",
  table: "The file",
  samples: "The set of samples",
  points: "The set of samples",
  model: "The model",
  drift: "The drift",
  thresholds: "The thresholds",
  variogram: "The variogram",
  grid: "The grid",
  targets: "The grid",
  within: "The boundary",
  from: "The coordinate system",
};

/** The control on offer whose `data-options` list this path, or else the list that it is an item of. */
export function controlOf(path = ""): Control | undefined {
  const offered = Array.from(document.querySelectorAll<Control>("[data-options]:not([hidden] *)"));
  const listing = (option: string): Control | undefined =>
    offered.find(({ dataset }) => dataset.options?.split(" ").includes(option));
  // The sliders serve each structure in turn.
  const own = path.replace(/^model\.structures\[\d+\]/, "model.structures[0]");
  return listing(own) ?? listing(own.replace(/\[\d+\]$/, ""));
}

/** How a control shows a value; nothing if it cannot take that value. */
function asShown(control: Control, value: string | number | boolean): string | undefined {
  if (control instanceof HTMLSelectElement)
    return Array.from(control.options).find((each) => (each.dataset.value ?? each.value) === value)?.text;
  if (control.type === "checkbox") return value === true || value === control.value ? "on" : "off";
  return control.type === "text" || typeof value === "number" ? String(value) : undefined;
}

const nameOf: Naming = (option, value) => {
  const control = controlOf(option);
  if (!control?.labels) return undefined;
  const words = Array.from(control.labels[0].childNodes, (node) => (node instanceof Text ? node.data : ""));
  const label = `“${words.join("").trim()}”`;
  if (value === undefined) return label;
  const shown = asShown(control, value);
  return shown && `${label}: ${shown}`;
};

export function inPageTerms({ path = "", cause, cures, place }: PageMessage): string {
  if (place) return `${place}: ${explain({ cause, cures }, nameOf)}`;
  const isControl = controlOf(path) && !(path in SUBJECTS);
  if (!path || isControl || !cause.startsWith(`${path} `)) return explain({ path, cause, cures }, nameOf);
  const subject = SUBJECTS[path.split(/\W/)[0]] ?? "The input";
  return explain({ cause: subject + cause.slice(path.length), cures }, nameOf);
}
