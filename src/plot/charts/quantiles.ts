import { cumsum } from "d3-array";
import { countUpTo, endsOf } from "../../arrays/ascending.js";
import type { Numbers } from "../../arrays/columns.js";
import { checkChoice, checkOptions } from "../../checks/options.js";
import { withCore } from "../../core/index.js";
import { histogramOf, readWeightedValues } from "../../transforms/histogram.js";
import type { Histogram } from "../../transforms/histogram.js";
import { scaleOver, SCALES, spanOf } from "../drawing/axis.js";
import type { ScaleName } from "../drawing/axis.js";
import { drawChart } from "../drawing/chart.js";
import { FIGURE_OPTIONS, readFigure } from "../drawing/figure.js";
import type { FigureOptions } from "../drawing/figure.js";
import { BLUE, REFERENCE } from "../drawing/palette.js";
import { curve, dots, radiusFor } from "../drawing/panel.js";
import { checkText, noteOfNonPositive, readPlotted } from "../values.js";

interface ComparedValues {
  value: Numbers;
  /** Declustering weights. */
  weight?: Numbers;
  /** What the values are, with their unit. */
  label?: string;
}

export interface PlotQQOptions extends FigureOptions {
  /** The standard normal distribution unless given. */
  x?: ComparedValues;
  y: ComparedValues;
  /** Of the values. Against the normal distribution, `"log"` makes a lognormal straight. */
  scale?: ScaleName;
}

const MOST_QUANTILES = 200;

function readCompared(given: ComparedValues, path: string): { histogram: Histogram; count: number; label?: string } {
  const { value, weight, label } = checkOptions(given, path, ["value", "weight", "label"]);
  const table = readWeightedValues({ value: readPlotted(value, `${path}.value`), weight }, [], path);
  return { histogram: histogramOf(table), count: table.value.length, label: checkText(label, `${path}.label`) };
}

/** The least value whose cumulative share reaches each probability. */
function quantilesIn({ value, share }: Histogram, probabilities: Float64Array): Float64Array {
  const cumulative = cumsum(share);
  return probabilities.map(
    (probability) => value[Math.min(countUpTo(cumulative, probability - 1e-12), value.length - 1)],
  );
}

/**
 * The quantiles of one set of values against those of another, or of the normal distribution. Sets that are alike lie
 * on the diagonal; estimates, being smoother than their samples, cross it.
 *
 * @example
 * const svg = plotQQ({ x: { value: samples.value, label: "Samples" }, y: { value: estimate, label: "Estimates" } });
 */
export function plotQQ(options: PlotQQOptions): string {
  const figure = readFigure(checkOptions(options, "", ["x", "y", "scale", ...FIGURE_OPTIONS]));
  const scale = checkChoice(options.scale, "scale", SCALES);
  const [across, up] = [
    options.x === undefined ? undefined : readCompared(options.x, "x"),
    readCompared(options.y, "y"),
  ];
  const count = Math.min(across?.count ?? Infinity, up.count, MOST_QUANTILES);
  const probabilities = new Float64Array(count).map((_, i) => (i + 0.5) / count);
  const quartiles = Float64Array.of(0.25, 0.75);
  const [x, y] = [across, up].map((set) =>
    [probabilities, quartiles].map((own) =>
      set ? quantilesIn(set.histogram, own) : withCore((core) => core.normalQuantilesOf(own)),
    ),
  );
  const domain = spanOf(across ? [x[0], y[0]] : [y[0]], scale);
  const upright = scaleOver(domain, scale);
  const onQuartileLine = (score: number): number => {
    const [low, high] = y[1].map(upright);
    const place = (low + high) / 2 + ((high - low) * score) / (x[1][1] - x[1][0]);
    return place >= 0 && place <= 1 ? upright.invert(place) : NaN;
  };
  const marker = { fill: BLUE, "fill-opacity": 0.75 };
  return drawChart(figure, {
    kind: "Q-Q plot",
    isSquare: true,
    legend: [
      { label: "Quantiles", marker: { style: marker } },
      { label: across ? "Equal distributions" : "Through the quartiles", line: REFERENCE },
    ],
    notes: noteOfNonPositive(
      across ? x[0].map((own, i) => Math.min(own, y[0][i])) : y[0],
      scale,
      "quantile",
      "Not drawn",
    ),
    x: across ? { label: across.label ?? "x", domain, scale } : { label: "Normal score", domain: endsOf(x[0]) },
    y: { label: up.label ?? (across ? "y" : "Value"), domain, scale },
    draw: (panel) => [
      across ? curve(panel, domain, domain, REFERENCE) : curve(panel, x[0], x[0].map(onQuartileLine), REFERENCE),
      dots(panel, x[0], y[0], { radius: radiusFor(count), style: marker }),
    ],
  });
}
