// Zooming and panning, by buttons, keys, the wheel and dragging.
import type { Zoom } from "../protocol.js";
import { byId, onClick } from "./elements.js";
import { mostZoom, placeOf } from "./frame.js";

const MIDDLE = [0.5, 0.5];
const ARROWS: Record<string, number[]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};
/** The share of the view that an arrow key moves, and the travel of the wheel that doubles the zoom. */
const [ARROW_STEP, WHEEL_STEP] = [0.2, 200];

let zoom: Zoom = { centre: MIDDLE, factor: 1 };

export const currentZoom = (): Zoom => zoom;

function setZoom(centre: number[], factor: number): void {
  zoom = { centre: centre.map((share) => Math.min(Math.max(share, 0.5 / factor), 1 - 0.5 / factor)), factor };
  byId("map").classList.toggle("zoomed", factor > 1);
}

export const resetZoom = (): void => setZoom(MIDDLE, 1);

export function onZoom(listener: () => void): void {
  const map = byId("map");
  /** The place `at` of the view stays where it is. */
  const enlarge = (times: number, at = MIDDLE): void => {
    const factor = Math.max(Math.min(zoom.factor * times, mostZoom()), 1);
    setZoom(
      zoom.centre.map((share, k) => share + (at[k] - 0.5) * (1 / zoom.factor - 1 / factor)),
      factor,
    );
    listener();
  };
  const pan = (shares: number[]): void => {
    setZoom(
      zoom.centre.map((share, k) => share + shares[k] / zoom.factor),
      zoom.factor,
    );
    listener();
  };
  onClick("zoom-in", () => enlarge(2));
  onClick("zoom-out", () => enlarge(0.5));
  onClick("zoom-all", () => enlarge(0));
  map.addEventListener("dblclick", (event) => enlarge(event.shiftKey ? 0.5 : 2, placeOf(event)?.at));
  // The wheel alone scrolls the page. A pinch on a touchpad comes as the wheel with Control.
  map.addEventListener(
    "wheel",
    (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      enlarge(2 ** (-event.deltaY / WHEEL_STEP), placeOf(event)?.at);
    },
    { passive: false },
  );
  map.addEventListener("keydown", (event) => {
    const { key, ctrlKey, metaKey } = event;
    if (!ctrlKey && !metaKey && ["+", "=", "-"].includes(key)) enlarge(key === "-" ? 0.5 : 2);
    if (!(key in ARROWS) || zoom.factor === 1) return;
    event.preventDefault();
    pan(ARROWS[key].map((way) => ARROW_STEP * way));
  });
  let last: PointerEvent | undefined;
  map.addEventListener("pointerdown", (event) => {
    // The picture under the pointer is replaced as it moves.
    if (zoom.factor > 1) map.setPointerCapture((last = event).pointerId);
  });
  map.addEventListener("pointermove", (event) => {
    const [from, to] = [last && placeOf(last), placeOf(event)];
    if (!from || !to || !map.hasPointerCapture(event.pointerId) || zoom.factor === 1) return;
    last = event;
    pan(from.at.map((share, k) => share - to.at[k]));
  });
}
