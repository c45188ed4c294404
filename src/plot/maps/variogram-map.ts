import { invalid } from "../../checks/errors.js";
import { checkOptions, checkRecord, optionalNumber } from "../../checks/options.js";
import { GridAxis } from "../../grids/frame.js";
import { AXIS_NAMES } from "../../space/points.js";
import type { VariogramMap } from "../../variography/map/variogram-map.js";
import { FIGURE_OPTIONS, readFigure } from "../drawing/figure.js";
import type { FigureOptions } from "../drawing/figure.js";
import { brief } from "../drawing/labels.js";
import { curve } from "../drawing/panel.js";
import type { Panel } from "../drawing/panel.js";
import { checkText, readPlotted } from "../values.js";
import { readColouring } from "./colouring.js";
import type { ColourOptions } from "./colouring.js";
import { coordinateAxis } from "./coordinates.js";
import { drawLayers } from "./layers.js";
import { boundsOf, PLANES, readGridValues, sectionOf } from "./section.js";
import { drawSheet } from "./sheet.js";
import { checkCut } from "./slices.js";

export interface PlotVariogramMapOptions extends FigureOptions, Omit<ColourOptions, "categories"> {
  /** The result of `variogramMap`. */
  variogramMap: Omit<VariogramMap, "warnings">;
  /** Cells with fewer pairs stay blank; 1 unless given. */
  minPairs?: number;
  /** In 3D, the axis along which the lag is zero. */
  axis?: "z" | "y" | "x";
  /** Of the lags, such as `"m"`. */
  unit?: string;
}

const CROSSHAIR = { stroke: "#fff", "stroke-opacity": 0.7, "stroke-width": 0.8 };

/**
 * A variogram map at equal scales. The low values stretch along the direction of greatest continuity.
 *
 * @example
 * const svg = plotVariogramMap({ variogramMap: variogramMap({ samples }), minPairs: 5, unit: "m" });
 */
export function plotVariogramMap(options: PlotVariogramMapOptions): string {
  const figure = readFigure(
    checkOptions(options, "", [
      "variogramMap",
      "minPairs",
      "axis",
      "unit",
      "colours",
      "scale",
      "domain",
      "breaks",
      ...FIGURE_OPTIONS,
    ]),
    [600, 520],
  );
  const { grid, gamma, pairs } = checkRecord(options.variogramMap, "variogramMap");
  const field = readGridValues(grid, gamma, ["variogramMap.grid", "variogramMap.gamma"]);
  const cut = checkCut(options.axis);
  if (field.size.length < 2) throw invalid("variogramMap", "has one dimension.", "Draw such data as a variogram.");
  if (field.size.length < 3 && cut !== 2) throw invalid("axis", "is for three dimensions.", "Leave it out.");
  const fewest = optionalNumber(options.minPairs, "minPairs", 1, { min: 0 });
  const counts = readPlotted(pairs, "variogramMap.pairs", { length: field.value.length, path: "variogramMap.grid" });
  const value = field.value.map((semivariance, i) => (counts[i] < fewest ? NaN : semivariance));
  const turn = cut < 2 ? field.frame.turn : undefined;
  // A rotated map's own coordinates start at its corner, and lags at its middle.
  const axes = field.axes.map((axis) =>
    turn ? new GridAxis(-((axis.size - 1) * axis.spacing) / 2, axis.spacing, axis.size) : axis,
  );
  const section = sectionOf({ ...field, axes, value }, cut, Math.floor((field.size[cut] ?? 1) / 2));
  const colouring = readColouring(options, [section.value]);
  const names = AXIS_NAMES.map((name, k) => `Lag along ${turn && k < 2 ? `${brief(turn.bearingOf(k), 4)}°` : name}`);
  const space = { unit: checkText(options.unit, "unit"), geographic: false, names };
  const [x, y] = PLANES[cut].map((axis, k) => coordinateAxis(axis, boundsOf(section)[k], space));
  const draw = (panel: Panel): string =>
    drawLayers(panel, section, { colouring, levels: [] }) +
    curve(panel, x.domain, [0, 0], CROSSHAIR) +
    curve(panel, [0, 0], y.domain, CROSSHAIR);
  const notes = fewest > 1 ? [`Blank cells have fewer than ${fewest} pairs.`] : [];
  const sheet = { kind: "Variogram map", notes, x, y, stretch: 1, colouring, label: "Semivariance", maps: [{ draw }] };
  return drawSheet(figure, sheet);
}
