// A layer for each time of a run, and a file for each where a name has {time} in it.
import { basename, dirname, join } from "node:path";
import { labelTimes, mapIn, nameAtTime } from "../../io/times/series.js";
import type { Dataset } from "../input/dataset.js";
import { countOf } from "../run/collect.js";
import type { Run } from "../run/run.js";
import { UsageError } from "../settings/failures.js";
import { inputFiles, outputFiles } from "../settings/settings.js";
import { checkOutputs } from "./files.js";
import { formatOf } from "./formats.js";
import type { LayeredMaps, MapLayer } from "./maps.js";
import type { Finished } from "./outcome.js";

const PLACEHOLDER = "{time}";

/** Each layer's times follow one another, before the next layer's. One that holds for all times stays as it is. */
export function layersByTime({ targets, times, layers }: LayeredMaps, { timeKind }: Dataset): MapLayer[] {
  if (!times) return layers;
  const [count, labels] = [countOf(targets), labelTimes(times, timeKind)];
  return layers.flatMap((series) =>
    series.values.length < count * times.length
      ? series
      : labels.map((label, k) => ({
          ...series,
          name: nameAtTime(series.name, label),
          title: `${series.title}, ${label.replace("T", " ")}`,
          values: mapIn(series.values, k, count),
          time: { label, series },
        })),
  );
}

/** Windows allows no colon in a name. */
const fileAt = (file: string, label: string): string =>
  join(dirname(file), basename(file).replaceAll(PLACEHOLDER, label.replaceAll(":", "")));

/** Refuses, before the work, the files that cannot hold the run's times. */
export async function checkDatedFiles({ settings }: Run, { timeKind }: Dataset, times?: number[]): Promise<void> {
  const { out = [], layers: [first = ""] = [] } = settings;
  const labels = times ? labelTimes(times, timeKind) : [];
  const isOneTime = labels.length < 2 || labels.some((label) => first.endsWith(nameAtTime("", label)));
  for (const file of timeKind ? out : []) {
    const { isSingle, holds } = formatOf(file) ?? {};
    if (dirname(file).includes(PLACEHOLDER))
      throw new UsageError(`--out ${file} may have ${PLACEHOLDER} in the file's own name, but not in a folder's.`);
    if (file.includes(PLACEHOLDER) && !(times && holds?.includes("maps")))
      throw new UsageError(`--out ${file} asks for a file per time, but what it holds has no --times.`);
    if (isSingle && !isOneTime && !holds?.includes("features") && !file.includes(PLACEHOLDER))
      throw new UsageError(
        `--out ${file} holds one map, but there are ${labels.length} times. Write a file for each with --out ${file.replace(/(?=\.\w+$)/, `-${PLACEHOLDER}`)}, or all in a .tif.`,
      );
  }
  const files = outputFiles(settings).flatMap((file) =>
    times && out.includes(file) && file.includes(PLACEHOLDER) ? labels.map((label) => fileAt(file, label)) : file,
  );
  await checkOutputs(files, inputFiles(settings));
}

/** The files that a name stands for, each with the maps that go into it. */
export function filesByTime<Result extends Finished>(file: string, finished: Result): [string, Result][] {
  const { maps, run } = finished;
  if (!maps?.times || !file.includes(PLACEHOLDER) || file === run.settings.report) return [[file, finished]];
  const labels = [...new Set(maps.layers.flatMap(({ time }) => time?.label ?? []))];
  if (labels.length === 0)
    throw new UsageError(`--out ${file} asks for a file per time, but --layers has none by time.`);
  return labels.map((label) => {
    const layers = maps.layers.filter(({ time }) => !time || time.label === label);
    return [fileAt(file, label), { ...finished, maps: { ...maps, layers } }];
  });
}
