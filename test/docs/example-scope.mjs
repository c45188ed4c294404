// What an @example in a doc comment takes as given, beside the package's own functions. It runs in the reader's project.
import { readFileSync, writeFileSync } from "node:fs";
import { gridAround, indicatorKrige, krige, simulateGaussian } from "kriglet";
import * as io from "kriglet/io";

const table = io.readTable({ data: readFileSync("samples.csv") });
const { samples } = io.toSamples({ table, value: "zinc" });
const model = { nugget: 5000, structures: [{ type: "spherical", sill: 35000, range: 300 }] };
const grid = gridAround({ points: samples, size: 20 });
const { estimate, variance } = krige({ samples, model, targets: grid });

export const given = {
  readFileSync,
  writeFileSync,
  table,
  samples,
  zinc: samples,
  lead: io.toSamples({ table, value: "lead" }).samples,
  model,
  grid,
  targets: grid,
  estimate,
  variance,
  distributions: indicatorKrige({ samples, model, targets: grid }),
  realizations: simulateGaussian({ samples, targets: grid, realizations: 10, seed: 1 }).realizations,
};

const { x, y, value } = samples;
const station = (rain, i) => ({
  type: "Feature",
  geometry: { type: "Point", coordinates: [x[i] / 1e4, y[i] / 1e6] },
  properties: { rain },
});
const lease = { type: "Polygon", coordinates: [[0, 40, 80, 0].map((i) => [x[i], y[i]])] };

const files = {
  "samples.dat": io.writeGslib({ columns: { x, y, zinc: value } }),
  "stations.geojson": JSON.stringify({ type: "FeatureCollection", features: Array.from(value, station) }),
  "lease.geojson": JSON.stringify(lease),
  "lease.json": io.writeGrid({ grid }),
  "orebody.stl": "solid\nfacet\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid",
  "orebody.obj": "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3",
  "zinc.json": io.writeModel({ model }),
  "elevation.asc": io.writeAsciiGrid({ grid, value: estimate }),
  "elevation.tif": io.writeGeoTiff({ grid, columns: { estimate } }),
};
for (const [name, content] of Object.entries(files)) writeFileSync(name, content);
