// Which of a table's columns are worth mapping.
import type { Coordinates } from "../io/tables/coordinates.js";
import { levelDownHoles } from "../io/tables/drill-holes.js";
import { findHolePart, isCoordinate, isHole } from "../io/tables/names.js";
import { geometryOf } from "../io/tables/table.js";
import type { Table } from "../io/tables/table.js";

const LABEL = /^(?:(?:f|object|sample|site|station|point)?id|n[or]\.?|#|index|row|sample|\d+)$|[ _](?:id|no|number)$/i;

/** A column with a doubtful cell counts too, so that the error names that cell. */
const holdsNumbers = ({ columns, warnings }: Table, name: string): boolean =>
  Object.hasOwn(columns, name) ? columns[name].some(Number.isFinite) : warnings.some(({ column }) => column === name);

/** The column that looks like the third coordinate of drill holes, though it is not taken as one. */
export function levelOf(table: Table, { x, y, z }: Partial<Coordinates>): string | undefined {
  const plan = [x, y].flatMap((name) => (name && Object.hasOwn(table.columns, name) ? [table.columns[name]] : []));
  return plan.length === 2 && z === undefined ? levelDownHoles(table, plan, []) : undefined;
}

/**
 * The columns that may be the value: those of measurements. With none, z is the value, unless it runs down holes; and
 * last of all, any column of numbers. `taken` serve otherwise.
 */
export function valueColumns(
  table: Table,
  coordinates: Partial<Coordinates>,
  taken: (string | undefined)[] = [],
): string[] {
  const { x, y, z } = coordinates;
  const free = table.names.filter((name) => ![x, y, z, ...taken].includes(name) && holdsNumbers(table, name));
  const interval = [findHolePart(free, "from"), findHolePart(free, "to")];
  // A GIS file often repeats its position among the attributes, and KML has heights beside it.
  const places = [
    ...(interval.every(Boolean) ? interval : []),
    ...(geometryOf(table) ?? []),
    levelOf(table, coordinates),
  ];
  const measured = free.filter(
    (name) => !LABEL.test(name) && !isHole(name) && !isCoordinate(name) && !places.includes(name),
  );
  if (measured.length) return measured;
  if (z !== undefined && levelOf(table, { x, y }) === undefined) return [z];
  const unnamed = free.filter((name) => !/^f?id$/i.test(name) && !isHole(name));
  return unnamed.length ? unnamed : free;
}
