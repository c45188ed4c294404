// What the page adds to the picture of a map: rings round suspect samples, and the values under the pointer
// or the keyboard's marker.
import { least } from "d3-array";
import { counted, toDigits } from "../../checks/errors.js";
import type { MapFrame } from "../protocol.js";
import { byId, write } from "./elements.js";

/** In pixels: the radius of a ring, which is also how near the pointer must come to a sample. */
const REACH = 9;

let frame: MapFrame | undefined;
type ScreenPoint = Pick<MouseEvent, "clientX" | "clientY">;

let pointer: ScreenPoint | undefined;
/** As shares of the map's sides, while the keyboard reads the map. */
let marker: number[] | undefined;

/** The cells are the picture's first image. */
const cellsImage = (): SVGImageElement | null => (frame ? byId("map").querySelector("image") : null);

export const mostZoom = (): number => frame?.mostZoom ?? 1;

/** A pointer's place as shares of the map's sides, from the lower left, and those sides in pixels. */
export function placeOf({ clientX, clientY }: ScreenPoint): { at: number[]; sides: number[] } | undefined {
  const box = cellsImage()?.getBoundingClientRect();
  return (
    box && {
      at: [(clientX - box.left) / box.width, (box.bottom - clientY) / box.height],
      sides: [box.width, box.height],
    }
  );
}

function drawRings({ suspects }: MapFrame, image: SVGImageElement): void {
  const [left, top, width, height] = [image.x, image.y, image.width, image.height].map(({ baseVal }) => baseVal.value);
  for (const { at, isElsewhere } of suspects) {
    const ring = document.createElementNS("http://www.w3.org/2000/svg", "circle");
    const attributes = { class: "suspect", cx: left + at[0] * width, cy: top + (1 - at[1]) * height, r: REACH };
    for (const [name, value] of Object.entries(attributes)) ring.setAttribute(name, String(value));
    ring.classList.toggle("elsewhere", isElsewhere);
    image.parentNode?.append(ring);
  }
}

function linesAt({ names, bounds, size, value, samples, suspects }: MapFrame, at: number[], sides: number[]): string[] {
  const gapTo = (other: number[]): number => Math.max(...at.map((share, k) => Math.abs(share - other[k]) * sides[k]));
  const isNear = (mark: { at: number[] }): boolean => gapTo(mark.at) <= REACH;
  const near = suspects.filter(isNear);
  const sample =
    near.find(({ isElsewhere }) => !isElsewhere) ??
    near.at(0) ??
    least(samples.filter(isNear), (mark) => gapTo(mark.at));
  const [column, row] = at.map((share, k) => Math.floor(share * size[k]));
  const own = at.every((share) => share >= 0 && share < 1) ? value[column + size[0] * row] : NaN;
  // To about a pixel.
  const place = bounds.map(([low, high], k) => {
    const decimals = -Number(((high - low) / sides[k]).toExponential().split("e")[1]);
    return `${names[k]} ${(low + at[k] * (high - low)).toFixed(Math.min(Math.max(decimals, 0), 20))}`;
  });
  return [
    ...(Number.isNaN(own) ? [] : [`${names[2]} ${toDigits(own, 4)}`, place.join(", ")]),
    ...(sample ? [sample.label] : []),
  ];
}

function pointOfMarker(): ScreenPoint | undefined {
  const box = marker && cellsImage()?.getBoundingClientRect();
  return marker && box && { clientX: box.left + marker[0] * box.width, clientY: box.bottom - marker[1] * box.height };
}

function showReadout(): void {
  const [readout, marked] = [byId("readout"), pointOfMarker()];
  const point = marked ?? pointer;
  const place = point && placeOf(point);
  readout.textContent = frame && place ? linesAt(frame, place.at, place.sides).join("\n") : "";
  write("spoken", marked ? readout.textContent || "No value" : "");
  byId("marker").hidden = !marked;
  if (!point) return;
  const room = document.documentElement.clientWidth - readout.offsetWidth - 4;
  readout.style.left = `${Math.max(Math.min(point.clientX + 12, room), 0)}px`;
  readout.style.top = `${point.clientY - readout.offsetHeight - 12}px`;
  Object.assign(byId("marker").style, { left: `${point.clientX}px`, top: `${point.clientY}px` });
}

export const markerPlace = (): number[] | undefined => marker;

export function putMarker(at?: number[]): void {
  marker = at;
  showReadout();
}

/** For the picture that has just been put up. */
export function showFrame(next?: MapFrame): void {
  frame = next;
  for (const ring of Array.from(byId("map").querySelectorAll(".suspect"))) ring.remove();
  const image = cellsImage();
  if (frame && image) drawRings(frame, image);
  const hints = [
    frame?.suspects.length && "Red rings mark suspect samples. Point at one to see which.",
    frame?.suspects.some(({ isElsewhere }) => isElsewhere) && "Dashed ones are at another level or time.",
    frame?.crowd && `${counted(frame.crowd, "sample")} would hide the map. Zoom in to see them.`,
  ];
  write("marks", hints.filter(Boolean).join(" "));
  byId("zoom").hidden = !frame;
  showReadout();
}

export function watchPointer(): void {
  const follow = (event?: MouseEvent): void => {
    pointer = event;
    showReadout();
  };
  for (const type of ["pointermove", "pointerdown"] as const)
    byId("map").addEventListener(type, (event) => {
      marker = undefined;
      follow(event);
    });
  byId("map").addEventListener("blur", () => putMarker());
  // A finger leaves as soon as it is lifted, so its reading stays until the page moves.
  byId("map").addEventListener("pointerleave", ({ pointerType }) => pointerType === "touch" || follow());
  addEventListener("scroll", () => follow());
}
