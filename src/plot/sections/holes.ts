// Drill holes on a vertical section: their traces, their grades as coloured bars, and their names.
import { median } from "d3-array";
import { numberCompleteRows, pick } from "../../arrays/arrange.js";
import type { Numbers } from "../../arrays/columns.js";
import { readLabels } from "../../arrays/labels.js";
import type { Labels } from "../../arrays/labels.js";
import { extremes } from "../../arrays/statistics.js";
import { invalid } from "../../checks/errors.js";
import { readAxes } from "../../space/points.js";
import type { Axes, Points } from "../../space/points.js";
import { brief } from "../drawing/labels.js";
import type { Panel } from "../drawing/panel.js";
import { element, INK, roundPixels, shortened, textWidth } from "../drawing/svg.js";
import type { Box } from "../drawing/svg.js";
import type { Colouring } from "../maps/colouring.js";
import { cssOf } from "../maps/ramps.js";
import { readPlotted } from "../values.js";
import { lettering, TEXT_SIZE } from "./lettering.js";

export type HolePoints = Points & { value?: Numbers; group?: Labels };

/** Points in order along one hole, or a lone point, which has no name. */
export interface Hole {
  name: string;
  axes: Axes;
  value?: Float64Array;
}

type Spot = [x: number, y: number];

/** The points are put in order along the axis on which their hole reaches furthest, so the rows may come in any order. */
export function readHoles(points: HolePoints, path: string, hasValues: boolean): Hole[] {
  const axes = readAxes(points, path);
  if (axes.length < 3) throw invalid(path, "needs x, y and z.");
  const [like, names] = [{ length: axes[0].length, path: `${path}.x` }, [] as string[]];
  const value = hasValues && points.value !== undefined ? readPlotted(points.value, `${path}.value`, like) : undefined;
  const group = hasValues && points.group === undefined ? [] : readLabels(points.group, `${path}.group`, like, names);
  const rows = names.map((): number[] => []);
  for (const row of numberCompleteRows(axes).kept) (rows[group[row]] ?? rows[rows.push([]) - 1]).push(row);
  return rows.map((own, code) => {
    const reaches = axes.map((along) => extremes(pick(along, own))).map(([least, greatest]) => greatest - least);
    const key = axes[reaches.indexOf(Math.max(...reaches))];
    own.sort((a, b) => key[b] - key[a]);
    return { name: names[code] ?? "", axes: axes.map((along) => pick(along, own)), value: value && pick(value, own) };
  });
}

const between = (a: Spot, b: Spot, share: number): Spot => [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];

/** A bar whose middle is in the panel may end outside it, and is then cut short. */
function pathOf(lines: Spot[][], { left, top, width, height }: Box): string {
  const within = (at: number, start: number, length: number): number =>
    roundPixels(Math.min(Math.max(at, start), start + length));
  const written = ([x, y]: Spot): string => `${within(x, left, width)},${within(y, top, height)}`;
  return lines.map((spots) => `M${spots.map(written).join("L")}`).join("");
}

/** Each sample's stretch of its hole: halfway to its neighbours, but no further than is usual there, so that gaps show. */
function barsOf({ axes }: Hole, spots: Spot[]): Spot[][] {
  const steps = spots
    .slice(1)
    .map((_, i) => Math.sqrt(axes.reduce((sum, along) => sum + (along[i + 1] - along[i]) ** 2, 0)));
  const usual = median(steps) ?? 0;
  const towards = (i: number, side: number): Spot | undefined => {
    const step = steps[side < 0 ? i - 1 : i];
    return step ? between(spots[i], spots[i + side], step > 1.3 * usual ? usual / step / 2 : 0.5) : undefined;
  };
  return spots.map((spot, i) => {
    const [before, after] = [towards(i, -1), towards(i, 1)];
    const mirrored = (end?: Spot): Spot => (end ? between(end, spot, 2) : spot);
    return [before ?? mirrored(after), after ?? mirrored(before)];
  });
}

/** `holes` have their coordinates along the section, across it and up. `isShown` picks the points in its corridor. */
export function holeLayer(
  panel: Panel,
  holes: Record<"samples" | "traces", Hole[]>,
  isShown: (axes: Axes, point: number) => boolean,
  colouring: Colouring,
): string {
  const [samples, traces] = [holes.samples, holes.traces].map((own) =>
    own.flatMap((hole) => {
      const shown = Array.from(hole.axes[0].keys()).filter((i) => isShown(hole.axes, i));
      if (shown.length === 0) return [];
      return {
        ...hole,
        shown,
        spots: Array.from(hole.axes[0], (along, i): Spot => [panel.x(along), panel.y(hole.axes[2][i])]),
      };
    }),
  );
  const lines = [...traces, ...samples].flatMap(({ shown, spots }) =>
    shown.filter((i, k) => shown[k + 1] === i + 1).map((i) => [spots[i], spots[i + 1]]),
  );
  const width = Math.min(Math.max(panel.width / (4 * samples.length), 3), 6);
  const { reserve, write } = lettering(panel);
  const [bars, grades] = [new Map<number, Spot[][]>(), [] as [value: number, spot: Spot][]];
  for (const hole of samples) {
    const own = barsOf(hole, hole.spots);
    for (const i of hole.shown) {
      const [[x, y], value] = [hole.spots[i], hole.value?.[i]];
      if (Number.isNaN(value)) continue;
      const length = Math.max(...[0, 1].map((axis) => Math.abs(own[i][1][axis] - own[i][0][axis])));
      const shade = value === undefined ? 0 : colouring.indexOf(value);
      if (!bars.has(shade)) bars.set(shade, []);
      bars.get(shade)?.push(
        length > 0.05
          ? own[i]
          : [
              [x, y - width / 2],
              [x, y + width / 2],
            ],
      );
      reserve({ left: x - width / 2, top: y - width / 2, width, height: width });
      if (value !== undefined && length >= TEXT_SIZE) grades.push([value, [x, y]]);
    }
  }
  const named = new Set([""]);
  const names = [...traces, ...samples].map(({ name, shown, spots }) => {
    if (named.has(name)) return "";
    named.add(name);
    const [x, y] = shown.map((i) => spots[i]).reduce((a, b) => (b[1] < a[1] ? b : a));
    const label = shortened(name, 70, TEXT_SIZE);
    const left = x - textWidth(label, TEXT_SIZE) / 2;
    return write(label, left, y - 12) || write(label, left, y - 23);
  });
  const numbers = grades.map(([value, [x, y]]) => write(brief(value, 2), x + width / 2 + 4, y));
  const stroked = (own: Spot[][], stroke: string, pixels: number): string =>
    own.length ? element("path", { d: pathOf(own, panel), fill: "none", stroke, "stroke-width": pixels }) : "";
  const all = [...bars.values()].flat();
  return [
    stroked(lines, "#fff", 2.2) + stroked(lines, INK, 0.8),
    stroked(all, "#fff", width + 3) + stroked(all, INK, width + 1.4),
    ...Array.from(bars, ([shade, own]) => stroked(own, shade ? cssOf(colouring.palette[shade]) : "#fff", width)),
    ...names,
    ...numbers,
  ].join("");
}
