// From the parts of a job to what the caller gets: one result, or a stream of tiles or realizations.
import { eachMap, joinFields, mapsIn } from "../arrays/fields.js";
import { allocateMaps } from "../arrays/maps.js";
import { KrigletError } from "../checks/errors.js";
import type { OnRealization } from "../simulation/ensemble.js";
import type { ClientJob, JobPosition } from "./job.js";
import type { Part, JobPlan } from "./steps.js";
import type { Stream } from "./types.js";

/** The key of a streamed tile's hidden field that holds its maps without the other fields. */
export const MAPS = Symbol();

/** Maps like those of a tile, for all targets. Masked cells are in no tile, and stay `NaN`. */
function blankLike(maps: object, count: number): object {
  const blanks = allocateMaps(mapsIn(maps).length, count, "targets");
  return eachMap(maps, () => blanks.pop()?.fill(NaN));
}

export function place(values: Float64Array, indices: Int32Array, map: Float64Array): void {
  for (let i = 0; i < indices.length; i++) map[indices[i]] = values[i];
}

/** The result of the plain call. */
export async function joinParts(job: ClientJob, onRealization?: OnRealization): Promise<object> {
  const plan = await job.plan();
  let maps: object | undefined;
  let kept: Float64Array[] | undefined;
  for await (const [{ tile, realizations }] of job.parts(plan, !onRealization)) {
    if (tile) {
      const wholes = mapsIn((maps ??= blankLike(tile.maps, plan.targetCount)));
      mapsIn(tile.maps).forEach((values, i) => place(values, tile.indices, wholes[i]));
    }
    for (const { index, values } of realizations ?? []) {
      kept ??= [];
      if (onRealization) await job.unlessEnded(() => onRealization(values, index));
      else kept.push(values);
    }
  }
  return joinFields(maps ?? (kept ? { realizations: kept } : {}), await job.conclude(plan));
}

type PartTile = NonNullable<Part["tile"]>;

/** A tile has the fields of the whole result that are known by then, so that `summarize` and `reserves` take it. */
function itemOf({ indices, maps }: PartTile, { known }: JobPlan, more?: object): object {
  const fields = Object.entries(known).filter(([name]) => name !== "warnings");
  const item = { indices, ...more, ...joinFields(maps, Object.fromEntries(fields)) };
  return Object.defineProperty(item, MAPS, { value: maps });
}

/** The whole maps of a grid's times from the unit `first` up to `end`, out of the tiles that cover them. */
function itemsByTime(tiles: PartTile[], plan: JobPlan, first: number, end: number): object[] {
  const { times = [], units, targetCount } = plan;
  const [cells, perMap] = [targetCount / times.length, units / times.length];
  const [earliest, own] = [first / perMap, times.slice(first / perMap, end / perMap)];
  const maps = blankLike(tiles[0].maps, own.length * cells);
  const wholes = mapsIn(maps);
  for (const tile of tiles) {
    const places = tile.indices.map((index) => index - earliest * cells);
    mapsIn(tile.maps).forEach((values, i) => place(values, places, wholes[i]));
  }
  return own.map((time, k) => {
    const indices = new Int32Array(cells).map((_, cell) => (earliest + k) * cells + cell);
    return itemOf({ indices, maps: eachMap(maps, (map) => map.slice(k * cells, (k + 1) * cells)) }, plan, { time });
  });
}

/** The job starts when the first item is asked for. */
export class JobStream implements Stream<object, object> {
  private isTaken = false;
  private rest?: object;

  /** `position` is kept just after the last part whose items have all been handed out. */
  constructor(
    private readonly start: () => ClientJob,
    public position: JobPosition = { next: 0, done: 0 },
  ) {}

  get result(): object {
    if (this.rest) return this.rest;
    throw new KrigletError("invalid-input", "", "A stream has its result once a loop has taken all of its items.");
  }

  [Symbol.asyncIterator](): AsyncIterator<object> {
    if (this.isTaken)
      throw new KrigletError("invalid-input", "", "A stream serves one loop.", "Open another for the next.");
    this.isTaken = true;
    return this.run();
  }

  private async *run(): AsyncGenerator<object> {
    const job = this.start();
    job.position = this.position;
    try {
      const plan = await job.plan();
      const waiting: PartTile[] = [];
      for await (const [{ tile, realizations = [] }, after] of job.parts(plan, false)) {
        if (tile && plan.times && waiting.push(tile) && after.next % (plan.units / plan.times.length)) continue;
        const items = plan.times
          ? itemsByTime(waiting.splice(0), plan, this.position.next, after.next)
          : tile
            ? [itemOf(tile, plan)]
            : realizations;
        for (let item = items.shift(); item; item = items.shift()) {
          job.throwIfEnded();
          if (items.length === 0) this.position = after;
          if (plan.times || tile?.indices.length !== 0) yield item;
        }
      }
      this.rest = await job.conclude(plan);
    } catch (reason) {
      await job.fail(reason);
      throw reason;
    } finally {
      await job.end("over");
    }
  }
}
