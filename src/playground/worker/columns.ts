// A first choice of a table's columns.
import { KrigletError } from "../../checks/errors.js";
import { isNumber } from "../../io/tables/cells.js";
import { findCoordinates } from "../../io/tables/coordinates.js";
import { isCoordinate } from "../../io/tables/names.js";
import { geometryOf } from "../../io/tables/table.js";
import type { Table } from "../../io/tables/table.js";
import type { ColumnChoice } from "../protocol.js";

const LABEL = /^(?:f?id|n[or]\.?|#|index|row|sample|hole|bhid|\d+)$|[ _]id$/i;

function coordinatesOf(table: Table): Omit<ColumnChoice, "value"> {
  try {
    const { x, y, z, geographic } = findCoordinates({ table });
    return { x, y, z, geographic };
  } catch (error) {
    // toSamples says the same in its turn, by when the page offers the columns to choose from.
    if (error instanceof KrigletError) return { geographic: false };
    throw error;
  }
}

/** The coordinates by their names, and as the value the first other column of measurements, even if one is unclear. */
export function guessColumns(table: Table): ColumnChoice {
  const coordinates = coordinatesOf(table);
  const others = table.names.filter((name) => !Object.values(coordinates).includes(name));
  const measured = others.filter((name) =>
    Object.hasOwn(table.columns, name) ? table.columns[name].some(Number.isFinite) : table.text[name].some(isNumber),
  );
  // A GIS file often repeats its position among the attributes, and KML has heights beside it.
  const isMeasurement = (name: string): boolean =>
    !LABEL.test(name) && !isCoordinate(name) && !geometryOf(table)?.includes(name);
  const isNamed = coordinates.x !== undefined;
  const value = (isNamed ? measured.find(isMeasurement) : undefined) ?? measured.at(-1);
  return { ...coordinates, value: value ?? table.names[table.names.length - 1] };
}
