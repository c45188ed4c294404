// Zooming and panning, by buttons, keys, the wheel and dragging.
import type { Zoom } from "../protocol.js";
import { byId, onClick } from "./elements.js";
import { markerPlace, mostZoom, placeOf, putMarker } from "./frame.js";

const MIDDLE = [0.5, 0.5];
const ARROWS: Record<string, number[]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};
/** Shares of the view: how far an arrow key moves the marker, how far with Shift, and how near it comes to an edge. */
const [SHORT_STEP, LONG_STEP, EDGE] = [0.02, 0.2, 0.01];
/** The travel of the wheel that doubles the zoom. */
const WHEEL_STEP = 200;

let zoom: Zoom = { centre: MIDDLE, factor: 1 };

export const currentZoom = (): Zoom => zoom;

function setZoom(centre: number[], factor: number): void {
  zoom = { centre: centre.map((share) => Math.min(Math.max(share, 0.5 / factor), 1 - 0.5 / factor)), factor };
  byId("map").classList.toggle("zoomed", factor > 1);
  // A disabled button would drop the keyboard's focus.
  byId("zoom-out").ariaDisabled = byId("zoom-all").ariaDisabled = String(factor === 1);
  byId("zoom-in").ariaDisabled = String(factor > 1 && factor >= mostZoom());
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
    const [{ key, ctrlKey, metaKey, altKey, shiftKey }, from] = [event, markerPlace()];
    if (ctrlKey || metaKey || altKey) return;
    if (["+", "=", "-"].includes(key)) enlarge(key === "-" ? 0.5 : 2, from);
    if (key === "Escape") putMarker();
    if (!(key in ARROWS) || byId("zoom").hidden) return;
    event.preventDefault();
    const wanted = from?.map((share, k) => share + ARROWS[key][k] * (shiftKey ? LONG_STEP : SHORT_STEP)) ?? MIDDLE;
    const to = wanted.map((share) => Math.min(Math.max(share, EDGE), 1 - EDGE));
    putMarker(to);
    // At an edge, the marker pushes the map along.
    if (zoom.factor > 1 && to.some((share, k) => share !== wanted[k])) pan(ARROWS[key].map((way) => LONG_STEP * way));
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
