// Contour lines over a map, labelled with their levels.
import { cumsum } from "d3-array";
import { line } from "d3-shape";
import { invalid } from "../../checks/errors.js";
import { checkNumber, checkNumberList, isList } from "../../checks/options.js";
import { contourLines } from "../../io/contours.js";
import type { Axes } from "../../space/points.js";
import { brief } from "../drawing/labels.js";
import type { Panel } from "../drawing/panel.js";
import { element, INK, roundPixels, text, textWidth } from "../drawing/svg.js";
import { roundLevels } from "./colouring.js";
import type { Colouring } from "./colouring.js";
import { cssOf } from "./ramps.js";
import type { Rgba } from "./ramps.js";
import { resampled } from "./section.js";
import type { GridValues } from "./section.js";

type Pixel = [x: number, y: number];

/** A circle that a label must keep out of. */
type Obstacle = [x: number, y: number, radius: number];

const MOST_LEVELS = 100;
const LABEL_SIZE = 9.5;
/** In pixels: the shortest step kept along a line, the shortest line drawn, and the gap between labels of a level. */
const [LEAST_STEP, LEAST_LENGTH, LABEL_GAP] = [1.2, 8, 170];
/** Labels avoid the markers of up to this many samples. More leave no room anyway. */
const MOST_AVOIDED = 600;

export function readContourLevels(contours: unknown, { domain, scale, names, breaks }: Colouring): number[] {
  if (contours === undefined || contours === false) return [];
  if (names) throw invalid("contours", "cannot go with categories, which have no order.", "Leave them out.");
  if (contours === true && breaks) return breaks;
  if (isList(contours))
    return [...new Set(checkNumberList(contours, "contours", {}, 0, MOST_LEVELS))].sort((a, b) => a - b);
  const count = checkNumber(contours === true ? 7 : contours, "contours", { whole: true, min: 1, limit: MOST_LEVELS });
  return roundLevels(domain, scale, count);
}

const distance = (a: number[], b: number[]): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

function thinned(points: Pixel[]): Pixel[] {
  let last = points[0];
  return points.filter((point, i) => {
    const isKept = i === 0 || i === points.length - 1 || distance(point, last) >= LEAST_STEP;
    if (isKept) last = point;
    return isKept;
  });
}

/** The length of a line up to each of its points. */
function lengthsAlong(points: Pixel[]): Float64Array {
  return cumsum(points, (point, i) => i && distance(point, points[i - 1]));
}

/** The transforms that lay labels `width` long on the straighter stretches of a level's lines. */
function labelPlaces(panel: Panel, lines: Pixel[][], width: number, obstacles: Obstacle[]): string[] {
  const [places, own, radius] = [[] as string[], [] as Pixel[], width / 2 + 1];
  const isInside = ([x, y]: Pixel): boolean =>
    Math.min(x - panel.left, panel.left + panel.width - x, y - panel.top, panel.top + panel.height - y) > radius;
  for (const points of lines) {
    const lengths = lengthsAlong(points);
    const total = lengths[lengths.length - 1];
    if (total < 5 * width) continue;
    for (let start = 0, end = 0; lengths[start] < total - 2 * width; start++) {
      while (lengths[end] < lengths[start] + width) end++;
      const [from, to] = [points[start], points[end]].sort((a, b) => a[0] - b[0]);
      const [chord, middle] = [distance(from, to), [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2] as Pixel];
      if (lengths[start] < width || chord < 0.96 * (lengths[end] - lengths[start]) || !isInside(middle)) continue;
      if (own.some((other) => distance(other, middle) < LABEL_GAP)) continue;
      if (obstacles.some((other) => distance(other, middle) < radius + other[2])) continue;
      const [cosine, sine] = [0, 1].map((axis) => (to[axis] - from[axis]) / chord);
      places.push(`matrix(${[cosine, sine, -sine, cosine, ...middle].map(roundPixels).join(" ")})`);
      own.push(middle);
      obstacles.push([...middle, radius + 6]);
    }
  }
  return places;
}

/** White paper shows through a colour that is not opaque. */
const inkOver = ([red, green, blue, alpha]: Rgba): string =>
  (255 - 0.3 * red - 0.59 * green - 0.11 * blue) * (alpha / 255) < 130 ? INK : "#fff";

export function contourLayer(
  panel: Panel,
  section: GridValues,
  levels: number[],
  colouring: Colouring,
  avoid?: Axes,
): string {
  if (levels.length === 0 || section.size.includes(1)) return "";
  const sides = [panel.width, panel.height].map((pixels) => Math.max(Math.ceil(pixels), 2));
  const { value, axes, size } = resampled(
    section,
    sides.map((pixels, axis) => Math.min(pixels, section.size[axis])),
  );
  const first = axes.map(({ origin }) => Float64Array.of(origin));
  const origin = (section.rotated?.fromOwn(first) ?? first).map(([at]) => at);
  const grid = { origin, spacing: axes.map(({ spacing }) => spacing), size, azimuth: section.rotated?.turn?.azimuth };
  const [x = [], y = []] = avoid && avoid[0].length <= MOST_AVOIDED ? avoid : [];
  const obstacles = Array.from(x, (_, i): Obstacle => [panel.x(x[i]), panel.y(y[i]), 1]);
  const drawn = contourLines({ grid, value, levels }).features.map(({ geometry, properties: { level } }) => {
    const lines = geometry.coordinates
      .map((points) => thinned(points.map((point): Pixel => [panel.x(point[0]), panel.y(point[1])])))
      .filter((points) => (lengthsAlong(points).at(-1) ?? 0) >= LEAST_LENGTH);
    const background = colouring.palette[colouring.indexOf(level)];
    const [label, ink] = [brief(level, 6), inkOver(background)];
    const d = lines.map(line().digits(1)).join("");
    // A halo in the map's own colour at that level hides the line behind the label.
    const halo = { fill: cssOf(background), stroke: cssOf(background), "stroke-width": 3.5 };
    const labels = labelPlaces(panel, lines, textWidth(label, LABEL_SIZE) + 2, obstacles).map((transform) =>
      [halo, { fill: ink }]
        .map((style) => text(label, 0, 0, { "font-size": LABEL_SIZE, transform, ...style }))
        .join(""),
    );
    const stroke = { fill: "none", stroke: ink, "stroke-opacity": 0.6, "stroke-width": 0.7 };
    return { path: d && element("path", { d, ...stroke }), labels: labels.join("") };
  });
  const style = { "text-anchor": "middle", "stroke-linejoin": "round" };
  return element("g", style, ...drawn.map(({ path }) => path), ...drawn.map(({ labels }) => labels));
}
