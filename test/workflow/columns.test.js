import { expect, test } from "vitest";
import { findCoordinates, readCsv } from "../../src/io/index.js";
import { valueColumns } from "../../src/workflow/columns.js";

/** Two holes of three samples each, or six scattered samples. */
const cellOf = (name, i, isDrilled) =>
  isDrilled && /^(hole|east|north|[xy]$)/i.test(name) ? Math.floor(i / 3) : i + 1;

test.each([
  ["HoleID,From,To,East,North,RL,Au", true, ["Au"]],
  ["HoleID,x,y,z,Cu,Ni", true, ["Cu", "Ni"]],
  ["id,x,y,z", false, ["z"]],
  ["x,y,z", false, ["z"]],
  ["Sample No,x,y,elev,zinc", false, ["elev", "zinc"]],
  ["x,y,lon,lat,Cd", false, ["Cd"]],
  ["x,y,depth", true, ["depth"]],
  ["x,y,to", false, ["to"]],
  ["x,y,sample", false, ["sample"]],
])("the values among %s", (header, isDrilled, expected) => {
  const rows = Array.from({ length: 6 }, (_, i) => header.split(",").map((name) => cellOf(name, i, isDrilled)));
  const table = readCsv({ data: [header, ...rows].join("\n") });
  expect(valueColumns(table, findCoordinates({ table }))).toEqual(expected);
});
