// What one import costs a web page, minified and gzipped, with its WebAssembly.
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";

async function bundle(names, entry, more = "") {
  const stdin = {
    contents: `export ${names === "*" ? names : `{ ${names} }`} from "${entry}";${more}`,
    resolveDir: ".",
  };
  const settings = { bundle: true, minify: true, format: "esm", write: false, metafile: true, logLevel: "silent" };
  const { outputFiles, warnings, metafile } = await build({ stdin, ...settings });
  const [{ inputs }] = Object.values(metafile.outputs);
  const files = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0);
  return { kilobytes: gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000, warnings, files };
}

test.each([
  ["KrigletError", "kriglet", 1],
  ["gridAround", "kriglet", 8],
  ["variogram", "kriglet", 80],
  ["krige", "kriglet", 125],
  ["contourLines", "kriglet/io", 25],
  ["readCsv", "kriglet/io", 45],
  ["readTable", "kriglet/io", 55],
  ["reproject", "kriglet/projection", 330],
  ["mapToPixels", "kriglet/plot", 40],
  ["mapToOverlay", "kriglet/plot", 50],
  ["*", "kriglet", 250],
])("%s from %s weighs under %d kB, and the bundler has nothing to warn of", async (name, entry, most) => {
  const { kilobytes, warnings } = await bundle(name, entry);
  expect(kilobytes).toBeLessThan(most);
  expect(warnings).toEqual([]);
});

test("kriging brings the first part of the core, and no simulation", async () => {
  const { files } = await bundle("krige", "kriglet");
  expect(files.filter((file) => /core-base64|bytes|simulation/.test(file))).toEqual([
    "dist/modules/core/bytes-in-parts.js",
  ]);
});

test("a pool, which has every method, weighs no more than they do", async () => {
  const [pool, library] = await Promise.all([bundle("createPool", "kriglet/parallel"), bundle("*", "kriglet")]);
  expect(pool.kilobytes).toBeLessThan(library.kilobytes);
  expect(pool.warnings).toEqual([]);
});

test("a pool shares its core with the page", async () => {
  const pool = 'export { createPool } from "kriglet/parallel";';
  const [alone, both] = await Promise.all([
    bundle("KrigletError", "kriglet", pool),
    bundle("variogram", "kriglet", pool),
  ]);
  // Either part of the core is larger than this.
  expect(both.kilobytes - alone.kilobytes).toBeLessThan(22);
});

test("opening any file brings each format's library only when it is wanted", async () => {
  const stdin = { contents: 'export { openBoundary, openTable } from "kriglet/io";', resolveDir: "." };
  const settings = { bundle: true, splitting: true, format: "esm", outdir: "out", write: false, metafile: true };
  const { metafile, warnings } = await build({ stdin, ...settings, logLevel: "silent" });
  const filesOf = (chunk) => {
    const { inputs, imports } = metafile.outputs[chunk];
    return [
      ...Object.keys(inputs),
      ...imports.flatMap(({ kind, path }) => (kind === "import-statement" ? filesOf(path) : [])),
    ];
  };
  const heavy = /sql\.js|zip\.js\/|read-excel-file|shpjs|xmldom|togeojson|proj4|projection\/epsg/;
  expect(filesOf("out/stdin.js").filter((file) => heavy.test(file))).toEqual([]);
  expect(warnings).toEqual([]);
});
