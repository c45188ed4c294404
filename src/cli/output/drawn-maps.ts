// The layers that a report or a picture draws, with the times of each joined into one.
import { concatenate } from "../../arrays/arrange.js";
import { LazyColumn } from "../../io/column.js";
import type { Column } from "../../io/column.js";
import { labelTimes } from "../../io/times/series.js";
import type { ReportLayer, ReportMaps } from "../../report/index.js";
import { onGrid, rangeOverTimes } from "./maps.js";
import type { MapLayer } from "./maps.js";
import type { Finished } from "./outcome.js";

const MOST_LAYERS = 8;

/** Maps of `count` items, one after another. One that is missing has no values. */
function joined(maps: (Column | undefined)[], count: number): Column {
  return new LazyColumn(count * maps.length, (start, end) => {
    const pieces = [];
    for (let k = Math.floor(start / count); k * count < end; k++) {
      const [from, to] = [Math.max(start - k * count, 0), Math.min(end - k * count, count)];
      pieces.push(maps[k]?.slice(from, to) ?? new Float64Array(to - from).fill(NaN));
    }
    return concatenate(pieces);
  });
}

export function mapsOf({ run, maps, dataset }: Finished): ReportMaps | undefined {
  if (!maps) return undefined;
  const { layers: all, ...layout } = onGrid(maps);
  const seriesOf = (layer: MapLayer): MapLayer => layer.time?.series ?? layer;
  const drawn = all.filter(({ kind }) => kind ?? run.settings.layers);
  const [labels, chosen] = [
    labelTimes(maps.times ?? [], dataset.timeKind),
    new Set(drawn.map(({ time }) => time?.label)),
  ];
  const times = maps.times?.filter((_, k) => chosen.has(labels[k]));
  const layers = [...new Set(drawn.map(seriesOf))].slice(0, MOST_LAYERS).map((series): ReportLayer => {
    const own = drawn.filter((layer) => seriesOf(layer) === series);
    if (!own[0].time) return series;
    const byLabel = new Map(own.map(({ time, values }) => [time?.label, values]));
    const values = joined(
      labels.filter((label) => chosen.has(label)).map((label) => byLabel.get(label)),
      own[0].values.length,
    );
    // Pictures of one time each must have the same colours.
    return { ...series, values, domain: own.length === 1 && labels.length > 1 ? rangeOverTimes(own[0]) : undefined };
  });
  return {
    ...layout,
    layers,
    times: times?.length ? times : undefined,
    contours: run.isSimulation ? false : run.settings.levels,
  };
}
