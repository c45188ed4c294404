// The sliders for the level and for the time.
import type { Stops } from "../protocol.js";
import { byId, input, offer, onClick } from "./elements.js";

export type StopName = "level" | "moment";

const lists: Partial<Record<StopName, Stops>> = {};

function standAt(name: StopName, { labels }: Stops, index: number): void {
  input(name).value = String(index);
  input(name).ariaValueText = byId(`${name}-text`).textContent = labels[index];
}

export function showStops(name: StopName, stops?: Stops): void {
  lists[name] = stops;
  offer(name, stops !== undefined);
  if (!stops) return;
  input(name).max = String(stops.values.length - 1);
  standAt(name, stops, stops.index);
}

/** `listener` gets the z or the time. */
export function onStop(name: StopName, listener: (value: number) => void): void {
  const step = (by: number): void => {
    const stops = lists[name];
    if (!stops) return;
    const index = Math.min(Math.max(input(name).valueAsNumber + by, 0), stops.values.length - 1);
    standAt(name, stops, index);
    listener(stops.values[index]);
  };
  input(name).addEventListener("input", () => step(0));
  onClick(`${name}-before`, () => step(-1));
  onClick(`${name}-after`, () => step(1));
}
