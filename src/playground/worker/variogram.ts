// The experimental variogram that the model is drawn over.
import { variogram } from "../../index.js";
import type { Variogram } from "../../index.js";
import type { ReportChart } from "../../report/index.js";
import { spreadIndices } from "../../samples/subsample.js";
import { directionsOf } from "../../workflow/directions.js";
import { VARIABLE_OF } from "../protocol.js";
import { latestOf } from "./cache.js";
import type { Prepared } from "./prepare.js";
import { momentsOf } from "./stops.js";

/** Few enough for their pairs to follow a slider. */
const MOST_PAIRED = 5000;

const latest = latestOf<Variogram>();

/** In time, of the samples of the time that has the most. */
export function variogramOf(prepared: Prepared): ReportChart<"variogram"> {
  const [{ variable, model, modelled, settled }, moments] = [prepared, momentsOf(prepared)];
  const [{ data, merged }, kind] = [variable, VARIABLE_OF[settled.method]];
  const when = moments ? `, ${moments.labels[moments.index]}` : "";
  const title = `Variogram of ${kind === "values" ? "" : `the ${kind} of `}${settled.columns.value}${when}`;
  const directions = directionsOf(model, merged.dimensions);
  const found = latest([modelled, directions], () => {
    const { x, y, z, value } = data.samples;
    const rows = Array.from(x, (_, row) => row).filter((row) => moments?.ofSamples[row] === moments?.index);
    const kept = new Set(spreadIndices(rows.length, Math.min(rows.length, MOST_PAIRED)).map((i) => rows[i]));
    const samples = { x, y, z, value: (value as Float64Array).map((own, row) => (kept.has(row) ? own : NaN)) };
    return variogram({ ...data, samples, directions, maxLag: kept.size < 20 ? merged.extent || undefined : undefined });
  });
  return { kind: "variogram", title, data: { variogram: found, model } };
}
