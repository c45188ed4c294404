// Whether a call works in space and time. Samples could always carry a `t` unread, so that alone does not decide it.
import { isList, isRecord } from "../checks/options.js";

/** The options that tell, as yet unchecked. */
export interface TimeClues {
  samples?: unknown;
  targets?: unknown;
  like?: unknown;
  model?: unknown;
  start?: unknown;
  search?: unknown;
  passes?: unknown;
  domains?: unknown;
  folds?: unknown;
}

export const TIME_FOLDS = ["stations", "times", "gaps"] as const;
export const TIME_TERMS = ["timeRange", "timeScale", "time"] as const;
export const TIME_SEARCH_KEYS = ["distancePerTime", "timeRadius", "nearestOnly"] as const;

const fieldOf = (owner: unknown, name: string): unknown => (isRecord(owner) ? owner[name] : undefined);
const itemsOf = (list: unknown): unknown[] => (Array.isArray(list) ? list : []);
const hasAny = (owners: unknown[], names: readonly string[]): boolean =>
  owners.some((owner) => names.some((name) => fieldOf(owner, name) !== undefined));

/** Whether points have numbers as their `t`, or a grid has `times`. */
export function hasTimes(points: unknown): boolean {
  const t = fieldOf(points, "t");
  return hasAny([points], ["times"]) || (isList(t) && Array.prototype.some.call(t, Number.isFinite));
}

export function isInTime(options: TimeClues): boolean {
  const { samples, targets = options.like, domains, folds } = options;
  const owners = [options, ...(isRecord(domains) ? Object.values(domains) : [])];
  const models = [options.start, ...owners.map((owner) => fieldOf(owner, "model"))].filter((model) => model);
  const structures = models.flatMap((model) => itemsOf(fieldOf(model, "structures")));
  const searches = owners.flatMap((owner) => [fieldOf(owner, "search"), ...itemsOf(fieldOf(owner, "passes"))]);
  if (hasAny([targets], ["times"]) || hasAny(structures, TIME_TERMS) || hasAny(searches, TIME_SEARCH_KEYS)) return true;
  if (TIME_FOLDS.some((name) => name === folds)) return true;
  const isOpen = models.length === 0 || structures.some((structure) => fieldOf(structure, "type") === "nugget");
  return isOpen && [samples, targets].every((points) => points === undefined || hasTimes(points));
}
