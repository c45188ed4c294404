import { readFileSync } from "node:fs";

/** Uses each bundled library and each dependency once. `survey` is the folder of the files to read. */
export async function useFiles(kriglet, io, plot, projection, survey = ".") {
  const { samples } = io.toSamples({ table: io.readCsv({ data: "x;y;v\n0;0;1,5\n4;0;2\n0;4;3\n" }), value: "v" });
  const grid = kriglet.gridAround({ points: samples, spacing: 1 });
  const { estimate } = kriglet.multiquadric({ samples, targets: grid });
  const { value } = await io.readGeoTiff({ data: io.writeGeoTiff({ grid, columns: { estimate } }) });
  const file = (name) => ({ data: readFileSync(`${survey}/${name}`) });
  const tables = await Promise.all(["samples.xlsx", "survey.gpkg"].map((name) => io.openTable(file(name))));
  const outlines = await Promise.all(["site.zip", "site.kml"].map((name) => io.openBoundary(file(name))));
  let sharesErrors = false;
  try {
    io.readCsv({ data: "" });
  } catch (error) {
    sharesErrors = error instanceof kriglet.KrigletError;
  }
  return {
    value: [...value],
    bands: io.contourBands({ grid, value }),
    map: plot.plotMap({ grid, value }),
    names: tables.map(({ names }) => names),
    sites: outlines.map(({ boundary, crs }) => projection.reproject({ boundary, from: crs, to: 28992 })),
    sharesErrors,
  };
}
