// What a result of any estimator owes its caller.
import { expect } from "vitest";

/** Every estimate is finite with a variance that is not negative, or else `NaN` for a reason that was given. */
export function expectExplained({ estimate, variance, warnings }, isExcused = () => false) {
  const unestimated = estimate.filter((value, i) => Number.isNaN(value) && !isExcused(i)).length;
  const warned = warnings.filter(({ code }) => code === "unestimated").reduce((sum, { count }) => sum + count, 0);
  expect(unestimated > 0).toBe(warned > 0);
  estimate.forEach((value, i) => {
    const isSound = Number.isFinite(value) && Number.isFinite(variance[i]) && variance[i] >= 0;
    if (!isSound) expect([value, variance[i]]).toEqual([NaN, NaN]);
  });
}

export const expectMap = (result, { targets: { mask } }) => expectExplained(result, (cell) => mask && !mask[cell]);

/** Every list of numbers and every text in a result, with its path. Places in lists are left out of the path. */
export function leavesOf(result, path = "") {
  if (typeof result === "number") return [{ path, numbers: [result] }];
  if (typeof result === "string") return [{ path, text: result }];
  if (ArrayBuffer.isView(result)) return [{ path, numbers: result }];
  if (Array.isArray(result)) return result.flatMap((item) => leavesOf(item, path));
  return Object.entries(result ?? {}).flatMap(([key, item]) => leavesOf(item, path ? `${path}.${key}` : key));
}

/** By function, where its documentation promises `NaN` or an infinite number with no warning. */
const MAY_BE_UNDEFINED = {
  variogramMap: /^gamma/,
  spaceTimeVariogram: /^(gamma|distance|timeLag)$/,
  fitVariogram: /^standardErrors/,
  fitModel: /^standardErrors|^logLikelihood/,
  crossValidate: /^summar.*correlation/,
  inverseDistance: /correlation$/,
  comparePredictors: /^advice/,
  checkBiGaussian: /ratio$/,
  reserves: /grade/,
  composite: /^values/,
  capping: /^coefficientOfVariation/,
  accuracy: /^width/,
  swath: /mean$|^realizations|^estimates/,
  mapToPixels: /^domain/,
  mapToOverlay: /^domain/,
};

/** These say nothing of a number that is missing in their input, and pass it on. */
const PASSES_MISSING_ON =
  /^(semivariance|covariance|backTransform|summarize|createSummary|upscale|valuesAt|reproject|to[A-Z].*|read.*|open.*)$/;

function hasMissing(value) {
  if (value === null || Number.isNaN(value)) return true;
  if (typeof value !== "object") return false;
  const items = "length" in value ? Array.from(value, (item) => item ?? null) : Object.values(value);
  return items.some(hasMissing);
}

/** A number that is not finite has a warning or another stated reason, and no text shows one. */
export function expectSoundResult(name, result, options = {}) {
  const codes = result?.warnings?.map(({ code }) => code) ?? [];
  const mayLack =
    codes.some((code) => ["unestimated", "missing-values", "few-pairs"].includes(code)) ||
    (["valuesAt", "pointsInside", "blockShares"].includes(name) && codes.includes("outside-grid")) ||
    (options.targets ?? options.grid)?.mask !== undefined ||
    (PASSES_MISSING_ON.test(name) && (hasMissing(options) || options.missing !== undefined));
  const isSound = (number) =>
    Number.isFinite(number) || (Number.isNaN(number) ? mayLack : codes.includes("unbounded-moment"));
  for (const { path, numbers, text } of leavesOf(result)) {
    const isCallersOwn = path.startsWith("model.") && result.model === options.model;
    if (isCallersOwn || MAY_BE_UNDEFINED[name]?.test(path)) continue;
    const shown = text?.replace(/base64,[^"]*|got NaN|give Infinity/g, "");
    const fault = numbers
      ? numbers.find((number) => !isSound(number))
      : /.{0,60}(NaN|Infinity|undefined|\[object)/.exec(shown)?.[0];
    if (fault !== undefined) expect.fail(`${path || "The result"} holds ${fault}`);
  }
}
