// The whole default command, from starting Node to the GeoTIFF on the disk.
import { folderWith, runCommand, surveyCsv } from "../harness/command.mjs";
import { wavesAt } from "../inputs.mjs";

function options({ gridAround }) {
  const csv = surveyCsv();
  const rows = csv.trim().split("\n").slice(1);
  const [x, y] = [0, 1].map((column) => rows.map((row) => Number(row.split(",")[column])));
  return { csv, targets: gridAround({ points: { x, y } }) };
}

async function answer({ map }) {
  const { readGeoTiff } = await import("kriglet/io");
  const { grid, value } = await readGeoTiff({ data: map, band: 1 });
  const { origin, spacing, size } = grid;
  const truthAt = (_, cell) =>
    wavesAt({ x: origin[0] + spacing[0] * (cell % size[0]), y: origin[1] + spacing[1] * Math.floor(cell / size[0]) });
  return { estimate: value, truth: value.map(truthAt) };
}

/** Each side fits a model of its own, so the maps are judged against the waves that were sampled. */
function asAccurate(...sides) {
  const { truth } = sides[0];
  const [ours, theirs] = sides.map(({ estimate }) =>
    Math.sqrt(estimate.reduce((sum, value, cell) => sum + (value - truth[cell]) ** 2, 0) / estimate.length),
  );
  const areWhole = sides.every(({ estimate }) => estimate.length === truth.length);
  return { passed: areWhole && ours <= 1.05 * theirs, detail: `RMSE ${ours.toFixed(4)} against ${theirs.toFixed(4)}` };
}

export default {
  command: {
    options,
    prepare({ csv }) {
      const folder = folderWith(csv);
      return () => runCommand(folder);
    },
    answer,
    peer: { name: "automap", script: "automap.R" },
    check: asAccurate,
    speedUp: 10,
  },
};
