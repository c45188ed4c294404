// A table of results follows the table of targets.
import { describe, expect, test } from "vitest";
import { readAsciiGrid, readCsv } from "../../src/io/index.js";
import { workplace } from "./kriglet.js";

const GIVEN = "holes.csv --value seam --model model.json --targets wells.csv";
const WELLS = "x,y\n217500,7436500\n217900,7436900\n217500,7436900\n217700,7436500\n";

describe.each([
  ["on a lattice", WELLS],
  ["repeated", `${WELLS}217900,7436900\n`],
  ["nearly on a lattice", `${WELLS}217700.4,7436900\n`],
])("with points that are %s", (_, wells) => {
  test.each(["krige", "simulate --seed 1", "simulate --seed 1 --algorithm spectral"])(
    "%s keeps their rows, whatever else it writes",
    async (command) => {
      const { results, save, columns, text } = workplace();
      save("wells.csv", wells);
      await Promise.all([
        results(`${command} ${GIVEN} --out alone.csv`),
        results(`${command} ${GIVEN} --out among.csv --out map.asc --report report.html`),
      ]);
      const { x, y, estimate, realization_1: values = estimate } = columns("among.csv");
      expect({ x, y }).toEqual(readCsv({ data: wells }).columns);
      expect(text("among.csv")).toBe(text("alone.csv"));
      const { value } = readAsciiGrid({ data: text("map.asc") });
      expect([0, 5, 3, 1, 2].map((cell) => value[cell])).toEqual([...values.subarray(0, 4), NaN]);
    },
  );
});

test("GeoJSON targets are at their geometry, unless the flags name properties", async () => {
  const { kriglet, save } = workplace();
  const geometry = { type: "Point", coordinates: [7.1, 47.1] };
  save("well.geojson", { type: "Feature", geometry, properties: { lon: 7, lat: 47 } });
  const input = "lon,lat,v\n7,47,1\n7.1,47.2,2\n7.2,47,3\n";
  const line = "krige - --model model.json --targets well.geojson --out -";
  expect((await kriglet(line, { input })).stdout).toContain("\n7.1,47.1,");
  expect((await kriglet(`${line} --x lon --y lat`, { input })).stdout).toContain("\n7,47,");
});
