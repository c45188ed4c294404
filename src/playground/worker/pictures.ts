// The three plots of the page.
import type { Grid, Model, Samples, Variogram } from "../../index.js";
import { isFlat, spanOf } from "../../plot/drawing/axis.js";
import { plotCrossValidation, plotHistogram, plotMap, plotSlices, plotVariogram } from "../../plot/index.js";
import type { PlotMapOptions } from "../../plot/index.js";
import type { ValidationScores } from "../../validation/scores.js";
import { VARIABLE_OF } from "../protocol.js";
import type { PageRequest, Picture, SettledRequest } from "../protocol.js";
import { METHOD_CALLS } from "./methods.js";

function sizeOf({ widths }: PageRequest, picture: Picture, height: number): { width: number; height: number } {
  return { width: Math.max(widths[picture], 280), height };
}

export function variogramPicture(request: SettledRequest, variogram: Variogram, model: Model): string {
  const variable = VARIABLE_OF[request.method];
  const title = `Variogram of ${variable === "values" ? "" : `the ${variable} of `}${request.columns.value}`;
  return plotVariogram({ variogram, model, title, ...sizeOf(request, "variogram", 370) });
}

/** The validation if there is one, and else the histogram that the method starts from. */
export function checkPicture(request: SettledRequest, { value }: Samples, validation?: ValidationScores): string {
  const { columns, log } = request;
  const common = { label: columns.value, scale: log ? "log" : "linear", ...sizeOf(request, "check", 370) } as const;
  if (!validation) return plotHistogram({ value, title: `Histogram of ${columns.value}`, ...common });
  return plotCrossValidation({ validation, title: "Validation at the map's distances", ...common });
}

function styleOf(
  { view, columns, cutoff, realization, contours, log }: SettledRequest,
  samples: Samples,
): PlotMapOptions {
  const [name, scale] = [columns.value, log ? "log" : "linear"] as const;
  switch (view) {
    case "estimate":
      return { title: `Estimate of ${name}`, label: name, contours, scale };
    case "uncertainty":
      return {
        title: `Uncertainty of ${name}`,
        label: "Standard deviation",
        colours: "oranges",
        contours: contours && 4,
        scale,
      };
    case "exceedance": {
      const title = `Probability that ${name} exceeds ${cutoff}`;
      return { title, label: "Probability", colours: "magma", domain: [0, 1], contours: contours && [0.5] };
    }
    case "realization": {
      // All realizations lie within the samples' range, and get the same colours.
      const span = spanOf([samples.value as Float64Array], scale);
      return {
        title: `Realization ${realization} of ${name}`,
        label: name,
        scale,
        domain: isFlat(span) ? undefined : span,
      };
    }
  }
}

export function mapPicture(request: SettledRequest, samples: Samples, grid: Grid, value: Float64Array): string {
  const options = {
    ...styleOf(request, samples),
    ...sizeOf(request, "map", 640),
    subtitle: METHOD_CALLS[request.method].title,
    samples: request.markers ? samples : undefined,
    grid,
    value,
  };
  if (grid.size.length === 3) return plotSlices({ ...options, slices: 4 });
  if (grid.size.length === 1) return plotMap({ ...options, height: 400, colourSamples: request.view === "estimate" });
  return plotMap({ ...options, geographic: request.columns.geographic });
}
