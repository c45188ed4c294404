// Prints whether a pool gives the plain call's result, by import and by require, and what a cluster says.
const { isDeepStrictEqual } = require("node:util");
const { krige, KrigletError } = require("kriglet");

const samples = { x: [0, 40, 90], y: [10, 80, 30], value: [1, 2, 4] };
const model = { structures: [{ type: "spherical", sill: 1, range: 70 }] };
const options = { samples, model, targets: { origin: [0, 0], spacing: [1, 1], size: [99, 99] } };

async function main() {
  for (const { createPool } of [require("kriglet/parallel"), await import("kriglet/parallel")])
    console.log(isDeepStrictEqual(await createPool({ workers: 2 }).krige(options), krige(options)));
  const cluster = require("kriglet/cluster").createCluster({ redis: process.argv[2] });
  console.log(
    await cluster.krige(options).then(
      (result) => isDeepStrictEqual(result, krige(options)),
      (error) => error instanceof KrigletError && error.message,
    ),
  );
}

main();
