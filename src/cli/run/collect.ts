// Takes a stream of tiles or realizations into memory, or onto the disk when it is large or has to outlast the run.
import { eachMap, joinFields, mapsIn } from "../../arrays/fields.js";
import { isGrid } from "../../grids/targets.js";
import type { Targets } from "../../index.js";
import type { Column } from "../../io/column.js";
import { MAPS, place } from "../../parallel/join.js";
import type { Realization, Stream } from "../../parallel/types.js";
import { concerning } from "../settings/failures.js";
import { Spool } from "./spool.js";

/** Maps of up to so many bytes stay in memory. */
const MEMORY_BYTES = 2 ** 27;
/** Keeping a note flushes the disk, so the next is put off for this many times as long as the last one took. */
const NOTE_SPACING = 4;

type Item = Realization | { indices: Int32Array; [MAPS]: object };
export type AnyStream = Stream<Item, object> & { checkpoint?: string };

/** What a partial file holds besides its maps, so that another run can go on from it. */
export interface ResumeNote {
  checkpoint: string;
  /** The records and lists of the result's maps, with each map's number in its place. */
  shape: object;
  /** The bytes in the file. A smaller file is a copy that was cut short. */
  size: number;
}

/** The file from which another run can resume, and its latest note. */
export interface PartialFile {
  file: string;
  open(): Spool;
  note?: ResumeNote;
}

export interface CollectionPlan {
  targets: Targets;
  /** Of a simulation. */
  first: number;
  realizations: number;
  /** Where a temporary file may go. */
  folder: string;
  partial?: PartialFile;
}

type Storage = Pick<Spool, "put" | "putTile"> & { column(map: number, mask?: ArrayLike<unknown>): Column };

export const countOf = (targets: Targets): number =>
  isGrid(targets)
    ? targets.size.reduce((product, cells) => product * cells, targets.times?.length ?? 1)
    : targets.x.length;

function inMemory(count: number): Storage {
  const maps: Float64Array[] = [];
  const column = (map: number): Float64Array => (maps[map] ??= new Float64Array(count).fill(NaN));
  return {
    column,
    put: (map, start, values) => column(map).set(values, start),
    putTile: (indices, tile) => tile.forEach((values, map) => place(values, indices, column(map))),
  };
}

export const storageFor = (mapCount: number, count: number, folder: string): Storage =>
  8 * mapCount * count <= MEMORY_BYTES ? inMemory(count) : Spool.temporary(folder, count);

function shapeOf(item: Item, realizations: number): object {
  let number = 0;
  return "values" in item ? { realizations: [...Array(realizations).keys()] } : eachMap(item[MAPS], () => number++);
}

/** The whole result, with columns for maps. Nothing if the stream had no items to give it a shape. */
export async function collect(stream: AnyStream, destination: CollectionPlan): Promise<object | undefined> {
  const { targets, first, realizations, folder, partial } = destination;
  let shape = partial?.note?.shape;
  let storage: Storage | undefined = shape && partial?.open();
  let [noted, dueAt] = [stream.checkpoint, 0];
  let timer: NodeJS.Timeout | undefined;
  const keepNote = (): void => {
    if (!partial || !shape || stream.checkpoint === noted) return;
    const [start, { checkpoint = "" }] = [performance.now(), stream];
    partial.open().keepNote((partial.note = { checkpoint, shape, size: partial.open().size }));
    [noted, dueAt] = [checkpoint, start + (1 + NOTE_SPACING) * (performance.now() - start)];
  };
  const take = (item: Item): void => {
    clearTimeout(timer);
    shape ??= shapeOf(item, realizations);
    storage ??= partial?.open() ?? storageFor(mapsIn(shape).length, countOf(targets), folder);
    if ("values" in item) storage.put(item.index - first, 0, item.values);
    else storage.putTile(item.indices, mapsIn(item[MAPS]));
    if (performance.now() >= dueAt) keepNote();
    // If this fails, so will the next note, which says why.
    else timer = setTimeout(() => void onDisk(keepNote).catch(() => undefined), dueAt - performance.now());
  };
  const onDisk = (action: () => void): Promise<void> => concerning(partial?.file ?? folder, action);
  let isStoring = false;
  try {
    for await (const item of stream) {
      isStoring = true;
      await onDisk(() => take(item));
      isStoring = false;
    }
  } finally {
    clearTimeout(timer);
    // The checkpoint counts the last item, so it is not kept if that could not be stored.
    if (!isStoring) await onDisk(keepNote);
  }
  const mask = isGrid(targets) ? targets.mask : undefined;
  return (
    shape &&
    joinFields(
      eachMap(shape, (map: number) => storage?.column(map, mask)),
      stream.result,
    )
  );
}
