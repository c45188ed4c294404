// Results in a form small enough to store, and their comparison.

/** Numbers may differ by this much times one plus their size. Inputs are of order 1 to 100. */
export const TOLERANCE = 1e-10;

const isList = (value) => Array.isArray(value) || ArrayBuffer.isView(value);
const isNumeric = (value) => typeof value === "number" || (isList(value) && Array.from(value).every(isNumeric));
const flatten = (value) => (isList(value) ? Array.from(value).flatMap(flatten) : [value]);
const shapeOf = (value) => (isList(value) ? `${value.constructor.name}(${value.length})${shapeOf(value[0])}` : "");
const rounded = (number) => (Number.isFinite(number) ? Number(number.toPrecision(13)) : String(number));

/**
 * A list of numbers, or of such lists, as its shape and then its numbers. In place of many numbers stand the first, the
 * last and three sums. The sums weigh each place differently, so they also tell when numbers or gaps have moved.
 */
function digestNumbers(list) {
  const numbers = flatten(list);
  if (numbers.length <= 5) return [shapeOf(list), ...numbers.map(rounded)];
  const sum = (termOf) => numbers.reduce((total, number, i) => total + termOf(number) * (1 + ((i * 0.618034) % 1)), 0);
  const finite = (number) => (Number.isFinite(number) ? number : 0);
  const sums = [finite, (number) => Math.abs(finite(number)), (number) => Number(!Number.isFinite(number))].map(sum);
  return [shapeOf(list), ...[numbers[0], numbers.at(-1), ...sums].map(rounded)];
}

/** A result as plain JSON. Warnings and wording may improve, so only their presence is kept. */
export function digest(value, key) {
  if (key === "warnings" || key === "reasons") return Array.isArray(value);
  if (key === "message") return typeof value;
  if (typeof value === "number") return rounded(value);
  if (isList(value)) return isNumeric(value) ? digestNumbers(value) : Array.from(value, (item) => digest(item));
  if (typeof value !== "object" || value === null) return value ?? null;
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.fromEntries(fields.map(([name, field]) => [name, digest(field, name)]));
}

/** Where a digest departs from the recorded one, a line each. Added fields are no departure. */
export function departures(recorded, actual, path = "result") {
  const departure = [`${path} was ${JSON.stringify(recorded)}, and is ${JSON.stringify(actual)}`];
  if (typeof recorded !== typeof actual) return departure;
  if (typeof recorded === "number") {
    return Math.abs(actual - recorded) <= TOLERANCE * (1 + Math.abs(recorded)) ? [] : departure;
  }
  if (typeof recorded !== "object" || recorded === null || actual === null) return recorded === actual ? [] : departure;
  if (Array.isArray(recorded) && recorded.length !== actual.length) return departure;
  return Object.entries(recorded).flatMap(([key, field]) => departures(field, actual[key], `${path}.${key}`));
}
