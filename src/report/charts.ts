// The charts of a report: how each is drawn, and how it is to be read.
import type { Grid } from "../grids/grid.js";
import * as plot from "../plot/index.js";
import type { Points } from "../space/points.js";
import type { RealizationCheck } from "../validation/realizations/check.js";
import type { ValidationScores } from "../validation/scores.js";
import { domainOf } from "./colours.js";
import type { FigureFrame, ReportFigure } from "./figure.js";
import { spaceOf } from "./maps.js";
import type { MappedVariable } from "./variable.js";

/** What was hidden: samples with all that is near them, each alone, whole groups or holes, samples that had no part at all, or readings in time. */
export type ValidationDesign = "like-map" | "singly" | "groups" | "holes" | "held-back" | "stations" | "times" | "gaps";

interface ChartData {
  samples: object;
  histogram: object;
  logProbability: Pick<plot.PlotLogProbabilityOptions, "value" | "weight" | "group" | "label">;
  variogram: Pick<plot.PlotVariogramOptions, "variogram" | "model">;
  spaceTimeVariogram: Pick<plot.PlotSpaceTimeVariogramOptions, "spaceTimeVariogram" | "model">;
  variogramMap: Pick<plot.PlotVariogramMapOptions, "variogramMap">;
  validation: {
    validation: Pick<ValidationScores, "estimate" | "residual" | "summary">;
    design: ValidationDesign;
    /** The places that it stands for, as words to follow its error; and why the map's errors are larger, if they are. */
    where?: string;
    caveat?: string;
    /** If it stands for covered ground alone: the RMSE that stands for the whole map. */
    wholeError?: number;
    /** For each hidden sample, the probability that it was given of lying above a threshold. */
    exceedance?: { threshold: number; probability: Float64Array };
  };
  accuracy: Pick<plot.PlotAccuracyOptions, "accuracy">;
  swath: Pick<plot.PlotSwathOptions, "swath">;
  gradeTonnage: Pick<plot.PlotGradeTonnageOptions, "reserves" | "tonnageLabel">;
  /** `isOfCovered` if it leaves out ground that the samples do not cover. */
  histogramReproduction: { check: RealizationCheck; isOfCovered?: boolean };
  variogramReproduction: { check: RealizationCheck } & Pick<plot.PlotVariogramReproductionOptions, "axis">;
  convergence: Pick<plot.PlotConvergenceOptions, "checks" | "statistic">;
  /** `value` is the standard deviation, and `samples` are the suggested ones. */
  suggestion: { grid: Grid; value: Float64Array; samples: Points };
}

type ChartKind = keyof ChartData;

export type ReportChart<Kind extends ChartKind = ChartKind> = {
  [Own in Kind]: { kind: Own; title?: string; /** Added to its caption. */ note?: string; data: ChartData[Own] };
}[Kind];

interface ChartStyle<Data> {
  title: string | ((data: Data, variable: MappedVariable) => string);
  /** A chart unless given. */
  shape?: ReportFigure["shape"];
  reading(data: Data, variable: MappedVariable): string;
  draw(data: Data & FigureFrame, variable: MappedVariable): string;
}

/** In the order of a report: the result, the samples, the model, and then the checks. */
const CHARTS: { [Kind in ChartKind]: ChartStyle<ChartData[Kind]> } = {
  suggestion: {
    title: "Where to sample next",
    shape: "map",
    reading: () =>
      "The colours show how uncertain the map is now: the lighter, the less is known. The dots are the suggested places.",
    draw: (data, variable) => plot.plotMap({ ...data, ...spaceOf(variable), label: variable.label, colours: "magma" }),
  },
  gradeTonnage: {
    title: "Grade and tonnage",
    reading: ({ reserves }) =>
      "Choose a cutoff along the bottom. The blue curve gives how much lies above it, on the left axis, and the orange curve its mean grade, on the right. A higher cutoff leaves less, of a higher grade." +
      (reserves.spread ? " The bands span all the simulations." : ""),
    draw: (data, { label }) => plot.plotGradeTonnage({ ...data, label }),
  },
  samples: {
    title: "Where the samples are",
    shape: "map",
    reading: (_, { samples }) =>
      `Each dot is a sample, coloured by its value.${(samples.z ?? samples.t) ? " Samples at one place hide one another." : ""} Little can be said about the ground where there are no dots.`,
    draw(frame, variable) {
      const {
        samples: { x, y, value },
        label,
        categories,
      } = variable;
      const placed = x.map((at, i) => (Number.isNaN(value[i]) ? NaN : at));
      const domain = categories ? undefined : domainOf([value]);
      return plot.plotMap({
        ...frame,
        ...spaceOf(variable),
        samples: { x: placed, y, value },
        label,
        categories,
        domain,
      });
    },
  },
  histogram: {
    title: "The sampled values",
    reading: (_, { samples }) =>
      "Each bar is the share of the samples with values in its range, and the dashed line is their mean. A long tail means that a few extreme samples weigh heavily on the result." +
      (samples.weight ? " The bars count crowded samples for less; the outline counts all alike." : ""),
    draw: (frame, { samples: { value, weight }, label }) => plot.plotHistogram({ ...frame, value, weight, label }),
  },
  logProbability: {
    title: "Distribution of the grades",
    reading: () =>
      "Each point gives the share of the samples at or below a grade. One population makes a roughly straight line. A bend suggests a mixture, and stragglers at the top are candidates for a cap.",
    draw: (data) => plot.plotLogProbability(data),
  },
  variogram: {
    title: "Variogram",
    reading: ({ model, variogram: { estimator } }) =>
      (estimator === "covariance" || estimator === "correlogram"
        ? "How alike two samples are, by the distance between them. Where the points fall to zero, a sample no longer says anything about its surroundings."
        : "How much two samples differ, by the distance between them. Where the points level off, a sample no longer says anything about its surroundings.") +
      (model ? " The model is drawn as a line, which should follow the points at short distances above all." : "") +
      " The strip below counts the pairs behind each point.",
    draw: (data, { distanceUnit }) => plot.plotVariogram({ ...data, unit: distanceUnit }),
  },
  spaceTimeVariogram: {
    title: "Variogram in space and time",
    shape: "pair",
    reading: ({ model }) =>
      "How much two samples differ: by the distance between them, for a few lags in time, and by the time between them, for a few distances. Where the points level off, a sample no longer says anything about another place or time." +
      (model
        ? " The model is drawn as lines, which should follow the points of their colour, at short lags above all."
        : ""),
    draw: (data, { distanceUnit, timeKind }) =>
      plot.plotSpaceTimeVariogram({ ...data, unit: distanceUnit, timeUnit: timeKind === "dates" ? "days" : undefined }),
  },
  variogramMap: {
    title: "Variogram by direction",
    shape: "map",
    reading: () =>
      "How much two samples differ, by the step from one to the other; the centre is no step at all. A dark patch that is longer than it is wide points the way in which values change most slowly.",
    draw: (data, { distanceUnit }) => plot.plotVariogramMap({ ...data, unit: distanceUnit }),
  },
  validation: {
    title: "Estimates against measurements",
    shape: "square",
    reading: () =>
      "Each dot is a sample that was hidden: its estimate across, and what was measured up. The closer the dots keep to the dashed line, the better the method. Dots above it were underestimated.",
    draw: ({ validation, width, height, title }, { label }) =>
      plot.plotCrossValidation({ validation, width, height, title, label }),
  },
  accuracy: {
    title: "Is the stated uncertainty right?",
    shape: "square",
    reading: () =>
      "A range that is said to hold the truth 80% of the time should hold 80% of the hidden samples. On the dashed line it does. Above it the stated uncertainty is cautious, and below it too confident.",
    draw: (data) => plot.plotAccuracy(data),
  },
  swath: {
    title: "Means, strip by strip",
    reading: () =>
      "The area is cut into strips, and the mean of the map in each is set beside that of the samples. The map should follow the samples, more smoothly. They may part where the bars show few samples, or where those crowd into rich or poor ground.",
    draw: (data, { label, coordinateUnit, axisNames, geographic }) =>
      plot.plotSwath({ ...data, label, unit: coordinateUnit, axisNames, geographic }),
  },
  histogramReproduction: {
    title: "Do the simulations have the right values?",
    reading: ({ check }) =>
      check.means.length > 1
        ? "Each grey line is one simulated map: the share of it at or below each value. The samples should lie within the bundle, or near it where they crowd into rich or poor ground."
        : "The share of the simulated map at or below each value, beside that of the samples. The two should be close.",
    draw: ({ check, width, height, title }, { label }) =>
      plot.plotHistogramReproduction({ check, width, height, title, label }),
  },
  variogramReproduction: {
    title: ({ axis }, { axisNames }) =>
      `Are the simulations as rough as they should be${axis ? ` along ${axisNames[axis] ?? axis}` : ""}?`,
    reading: ({ check }) =>
      (check.means.length > 1
        ? "Each grey line shows how much one simulated map differs over a distance. Their mean"
        : "The blue line shows how much the simulated map differs over a distance. It") +
      " should follow the dashed model at short distances. At long ones the samples may pull it away.",
    draw: (data, { distanceUnit }) => plot.plotVariogramReproduction({ ...data, unit: distanceUnit }),
  },
  convergence: {
    title: ({ statistic = "mean" }) =>
      `Were there enough simulations for ${statistic === "mean" ? "the mean" : "its spread"}?`,
    reading: ({ statistic = "mean" }) =>
      `${statistic === "mean" ? "The overall mean" : "How much the overall mean varies among the simulated maps"}, as one map after another is added. There were enough if the line has levelled off at the right.`,
    draw: (data, { label }) => plot.plotConvergence({ ...data, label }),
  },
};

export function figureOfChart<Kind extends ChartKind>(
  { kind, title, note, data }: ReportChart<Kind>,
  variable: MappedVariable,
): ReportFigure {
  const style: ChartStyle<ChartData[Kind]> = CHARTS[kind];
  return {
    title: title ?? (typeof style.title === "string" ? style.title : style.title(data, variable)),
    reading: [style.reading(data, variable), note].filter(Boolean).join(" "),
    shape: style.shape ?? "chart",
    draw: (frame) => style.draw({ ...data, ...frame }, variable),
  };
}

/** Under its title, at its usual size. */
export function drawChart(chart: ReportChart, variable: MappedVariable): string {
  const { title, draw } = figureOfChart(chart, variable);
  return draw({ title });
}

export function inReportOrder(charts: ReportChart[]): ReportChart[] {
  const kinds = Object.keys(CHARTS);
  return [...charts].sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind));
}

export const chartOfKind = <Kind extends ChartKind>(charts: ReportChart[], kind: Kind): ChartData[Kind] | undefined =>
  charts.find((chart) => chart.kind === kind)?.data as ChartData[Kind] | undefined;
