// One time of a grid that has several.
import { indicesWhere, pick } from "../../arrays/arrange.js";
import { readPlotted } from "../values.js";
import { readLayers } from "./layers.js";
import type { Layers, MapLayerOptions, Markers } from "./layers.js";
import { mapAt } from "./section.js";
import type { GridField } from "./section.js";

function markersAt({ samples }: MapLayerOptions, markers: Markers | undefined, time: number): Markers | undefined {
  if (!markers || samples?.t === undefined) return markers;
  const t = readPlotted(samples.t, "samples.t", { length: markers.axes[0].length, path: "samples.x" });
  const rows = indicesWhere(t.length, (i) => t[i] === time);
  return { axes: markers.axes.map((along) => pick(along, rows)), value: markers.value && pick(markers.value, rows) };
}

/** `field` holds the maps of all the `times`. Samples of other times are never drawn, so they have no say in the colours. */
export function readLayersOver(
  options: MapLayerOptions,
  field: GridField | undefined,
  geographic: boolean,
  times?: number[],
): Layers {
  const { samples } = options;
  if (!times || !options.colourSamples || samples?.t === undefined || samples.value === undefined)
    return readLayers(options, field, geographic);
  const [t, mapped] = [readPlotted(samples.t, "samples.t"), new Set(times)];
  const value = readPlotted(samples.value, "samples.value").map((own, i) => (mapped.has(t[i]) ? own : NaN));
  return readLayers({ ...options, samples: { ...samples, value } }, field, geographic);
}

/** What the map of `times[index]` shows: the samples of that time and its faded cells, in the colours of all times. */
export function layersAt(options: MapLayerOptions, layers: Layers, times: number[] | undefined, index: number): Layers {
  if (!times) return layers;
  const { markers, veil } = layers;
  return { ...layers, markers: markersAt(options, markers, times[index]), veil: veil && mapAt(veil, index) };
}
