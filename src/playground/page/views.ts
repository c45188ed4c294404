// The controls that apply to the view and the grid at hand.
import { methodFor, suitsGrid } from "../protocol.js";
import type { DownloadFormat, MapMethod, PageRequest, View } from "../protocol.js";
import { offer, select, write } from "./elements.js";

const EXPLANATIONS: Record<View, string> = {
  estimate: "The best guess at each place. It is smoother than the truth.",
  uncertainty: "How far off the estimate is likely to be. About two times in three, the truth is within this of it.",
  exceedance: "The chance, from 0 to 1, that the true value is above the cutoff.",
  realization: "One of many equally likely maps that fit the samples, each as rough as the truth.",
};

export const viewButtons = Array.from(document.getElementsByName("view")) as HTMLInputElement[];

const titleOfMethod = (method: MapMethod): string =>
  Array.from(select("method").options).find(({ value }) => value === method)?.text ?? "";

export function offerControls(request: PageRequest): void {
  const [{ view, boundary, columns }, method] = [request, methodFor(request)];
  const borrowed = `${titleOfMethod(request.method)} has no such view, so ${titleOfMethod(method).replace(/^I/, "i")} stands in here.`;
  write("view-hint", EXPLANATIONS[view]);
  write("borrowed", method === request.method ? "" : borrowed);
  offer("cutoff", view === "exceedance");
  offer("realization", view === "realization");
  offer("log", view !== "exceedance");
  offer("contours", view !== "realization");
  offer("steady", Boolean(columns.t) && (view === "estimate" || view === "realization"));
  offer("hull", !boundary);
  offer("remove-boundary", Boolean(boundary));
  offer("minimum", method !== "indicator" && method !== "simulation");
}

/** The user's choice comes back once a grid suits it again. */
export function offerFormats(wanted: DownloadFormat, dimensions: number): void {
  for (const option of Array.from(select("format").options))
    option.disabled = !suitsGrid(option.value as DownloadFormat, dimensions);
  select("format").value = suitsGrid(wanted, dimensions) ? wanted : "csv";
}
