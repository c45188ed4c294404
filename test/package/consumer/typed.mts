import { cokrige, fitModel, gridAround, init, krige, simulateGaussian } from "kriglet";
import type { Coregionalization, Model, SpaceTimeModel } from "kriglet";
import { createCluster } from "kriglet/cluster";
import module from "kriglet/core.wasm";
import { readCsv, readModel, readShapefile, toSamples, writeGeoTiff, writeModel } from "kriglet/io";
import { createPool } from "kriglet/parallel";
import type { Pool } from "kriglet/parallel";
import { mapToOverlay, plotMap } from "kriglet/plot";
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

// A column of times gives times, and those a model that may have a station's offset.
const dated = toSamples({ table: readCsv({ data: "" }), value: "pm10", t: "date" }).samples;
export const times: Float64Array = dated.t;
const inTime = fitModel({ samples: dated }).model;
export const offsets = [inTime, krige<SpaceTimeModel>({ samples: dated, targets: { ...grid, times } }).model].map(
  ({ structures }) => structures.find(({ type }) => type === "nugget"),
);
export const inSpace: Model = fitModel({ samples }).model;
// @ts-expect-error It is no model in space.
export const mistaken: Model = inTime;

// Options may be read-only, and results are the caller's to change.
const model = { nugget: 0.1, structures: [{ type: "spherical", sill: 1, range: [300, 100] }] } as const;
const joint = {
  structures: [
    {
      type: "gaussian",
      range: 1,
      sill: [
        [1, 0],
        [0, 1],
      ],
    },
  ],
} as const;
const fixed = {
  samples,
  targets: { origin: [0, 0], spacing: [1, 1], size: [2, 2] },
  search: { radius: [9, 3] },
} as const;
const returned: Model[] = [
  krige({ ...fixed, model }).model,
  krige({ ...fixed, block: { size: [1, 1] } } as const).model,
];
for (const own of returned) own.structures.push({ type: "gaussian", sill: 1, range: [2, 1] });
export const jointCopy: Coregionalization = cokrige({
  ...fixed,
  samples: [samples, samples] as const,
  model: joint,
}).model;
const simulated = simulateGaussian({ ...fixed, model }).model;
if ("structures" in simulated) simulated.structures.pop();
grid.size[0] = gridAround({ points: samples, spacing: [1, 2] } as const).size[0];
export const texts = [
  writeModel({ model }),
  mapToOverlay({ grid: fixed.targets, value: estimate, colours: ["red", "blue"] as const }).url,
];
export const masks: Uint8Array[] = [
  gridAround({ within: lease }).mask,
  gridAround({ points: read.samples, within: "hull" }).mask,
];
// @ts-expect-error A box masks nothing.
gridAround({ points: samples, within: "box" }).mask.length.toFixed();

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

export const pooled: Model = (await pool.krige({ ...fixed, model })).model;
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
