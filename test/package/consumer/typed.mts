import { gridAround, init, krige, simulateGaussian } from "kriglet";
import { createCluster } from "kriglet/cluster";
import module from "kriglet/core.wasm";
import { readCsv, readModel, readShapefile, toSamples, writeGeoTiff } from "kriglet/io";
import { createPool } from "kriglet/parallel";
import type { Pool } from "kriglet/parallel";
import { plotMap } from "kriglet/plot";
import { reproject, utmZoneOf } from "kriglet/projection";

init({ module });
const samples = { x: [0, 1], y: [0, 1], value: [1, null] };
const lease = { type: "Feature", properties: {}, geometry: { type: "Polygon", coordinates: [[[0, 0]]] } };
export const map: Float64Array = krige({ samples, targets: gridAround({ points: samples, within: lease }) }).estimate;

const read = toSamples({ table: readCsv({ data: new Uint8Array() }), value: "zinc" });
const grid = gridAround({ points: read.samples });
const { estimate, variance } = krige({ samples: read.samples, targets: grid, model: readModel({ data: "" }).model });
export const files: [Uint8Array, string] = [
  writeGeoTiff({ grid, columns: { estimate, variance } }),
  plotMap({ grid, value: estimate }),
];

krige({ samples, targets: grid, model: simulateGaussian({ samples, targets: grid }).model });

// @ts-expect-error Samples need values.
krige({ samples: { x: [0] }, targets: { x: [1] } });

const pool = createPool({ workers: 2 });
const job = { samples, targets: grid, signal: AbortSignal.timeout(1000) };
const kriged = await pool.krige(job);
export const fitted: [Float64Array, number] = [kriged.variance, kriged.model.structures[0].sill];
for await (const { indices, cdf } of pool.stream.indicatorKrige(job)) indices.map((_, i) => cdf[0][i]);
const stream = createCluster({ redis: "" }).stream.simulateGaussian({ ...job, resume: "" });
for await (const { index, values } of stream) values.fill(index);
export const rest: [string, string | number] = [stream.checkpoint, stream.result.seed];

export const either: Pool = createCluster({ redis: "" });
export const { structures } = (await pool.crossValidate({ samples })).model;

// @ts-expect-error Only a cluster's streams resume.
pool.stream.krige({ ...job, resume: "" });
// @ts-expect-error There may be no variance.
(await pool.krige({ ...job, variance: false })).variance.length.toFixed();

const to = utmZoneOf({ points: read.samples });
export const projected = krige({ samples: reproject({ points: read.samples, from: 4326, to }).points, targets: grid });
export const site = readShapefile({ data: new Uint8Array(), geometry: "polygons" }).then(({ boundary, crs = 4326 }) =>
  gridAround({ within: reproject({ boundary, from: crs, to }).boundary }),
);
