// Each command gives the library's numbers.
import { expect, test } from "vitest";
import * as library from "../../src/index.js";
import { readGeoTiff, readModel, writeAsciiGrid, writeCsv } from "../../src/io/index.js";
import { model, samples, table, workplace } from "./kriglet.js";

const SEAM = "holes.csv --value seam";
const COARSE = `${SEAM} --spacing 200`;
const targets = library.gridAround({ points: samples, spacing: 200 });
const coal = { ...samples, value: table.columns.coal };
const plotCount = (html) => html.match(/<figure/g).length;

test("krige needs only a file, a column and an output, and says what it chose", async () => {
  const { kriglet, bytes } = workplace();
  const { code, stdout, stderr } = await kriglet(`krige ${SEAM} --out map.tif`);
  expect([code, stderr]).toEqual([0, "Wrote map.tif: estimate, variance, deviation\n"]);
  expect(stdout).toMatch(
    /81 values of "seam".*Coordinates +"x", "y".*cells of 10 x 10.*Model +nugget.*Cross-validation +mean error/s,
  );
  const grid = library.gridAround({ points: samples });
  const written = await readGeoTiff({ data: bytes("map.tif") });
  expect(written.grid).toEqual(grid);
  expect(written.value.join()).toBe(library.krige({ samples, targets: grid }).estimate.join());
});

test("krige passes on its flags, and writes every format", async () => {
  const { results, columns, text, bytes } = workplace();
  const files = ["csv", "tsv", "asc", "gslib", "vtk", "geojson", "png", "svg", "json"]
    .map((extension) => `--out map.${extension}`)
    .join(" ");
  await results(
    `krige ${COARSE} --model model.json --drift linear --block 50 --max-points 12 --radius 900 --set search.maxPerSector=2 --contours lines --levels 0.4,0.5 ${files}`,
  );
  const search = { maxPoints: 12, radius: 900, maxPerSector: 2 };
  const { estimate, variance } = library.krige({
    samples,
    targets,
    model,
    drift: "linear",
    block: { size: 50 },
    search,
  });
  expect(columns("map.csv")).toMatchObject({ estimate, variance, deviation: variance.map(Math.sqrt) });
  expect(columns("map.tsv")).toEqual(columns("map.csv"));
  expect(text("map.asc")).toBe(writeAsciiGrid({ grid: targets, value: estimate }));
  expect(text("map.gslib")).toContain(`\n${estimate[30]} ${variance[30]} `);
  expect(text("map.vtk")).toContain(`CELL_DATA ${estimate.length}`);
  expect(JSON.parse(text("map.geojson")).features.map(({ properties }) => properties.level)).toEqual([0.4, 0.5]);
  expect(String(bytes("map.png").subarray(1, 4))).toBe("PNG");
  expect(text("map.svg")).toMatch(/Estimate.*Standard deviation/s);
  expect(readModel({ data: bytes("map.json") }).model).toEqual(model);
});

test("targets come from points, from the nodes of a grid, from a raster or from a polygon", async () => {
  const { results, save, columns, text } = workplace();
  const trend = Float64Array.from({ length: targets.size[0] * targets.size[1] }, (_, i) => (i % 7) / 10);
  const options = { samples: { ...samples, covariates: { coal: coal.value } }, model, externalDrift: ["coal"] };
  const { estimate } = library.krige({ ...options, targets: { ...targets, covariates: { coal: trend } } });
  save("nodes.csv", writeCsv({ targets, columns: { coal: trend } }));
  save("coal.asc", writeAsciiGrid({ grid: targets, value: trend }));
  const drifting = `krige ${SEAM} --model model.json --external-drift coal`;
  await results(`${drifting} --targets nodes.csv --out points.csv`);
  await results(`${drifting} --targets nodes.csv --out nodes.asc`);
  await results(`${drifting} --targets coal.asc --out raster.asc`);
  expect(columns("points.csv").estimate).toEqual(estimate);
  expect([text("nodes.asc"), text("raster.asc")]).toEqual(
    Array(2).fill(writeAsciiGrid({ grid: targets, value: estimate })),
  );

  const corners = [
    [217_000, 7_436_000],
    [217_400, 7_436_000],
    [217_000, 7_436_300],
  ];
  save("lease.geojson", { type: "Polygon", coordinates: [corners] });
  await results(`krige ${COARSE} --model model.json --within lease.geojson --out lease.csv`);
  expect(columns("lease.csv")).toMatchObject({ x: Float64Array.of(217_100), y: Float64Array.of(7_436_100) });
});

test("longitude and latitude are recognised, and that is said", async () => {
  const { kriglet, results, save, bytes } = workplace();
  save(
    "rain.csv",
    writeCsv({
      columns: {
        Lat: samples.y.map((y) => y / 1e3 - 7460),
        Lon: samples.x.map((x) => x / 1e3 - 260),
        rain: samples.value,
      },
    }),
  );
  expect((await kriglet("krige rain.csv --size 5 --out map.tif")).stdout).toMatch(
    /"Lon", "Lat" \(longitude and latitude.*range [\d. x]+ km/s,
  );
  expect(await readGeoTiff({ data: bytes("map.tif") })).toMatchObject({ epsg: 4326, geographic: true });
  expect((await results("variogram rain.csv --no-geographic")).samples.geographic).toBe(false);
});

test.each([
  ["one", ({ x, value }) => ({ x, value }), /\d+ cells of/, 7],
  [
    "three",
    ({ x, y, value }) => ({ x, y, z: value.map((_, i) => 40 * (i % 9)), value }),
    /\d+ x \d+ x \d+ cells of/,
    8,
  ],
])("samples in %s dimensions are kriged and drawn", async (_, pick, grid, plots) => {
  const { kriglet, save, text } = workplace();
  save("other.csv", writeCsv({ columns: pick(samples) }));
  expect((await kriglet("krige other.csv --spacing 200 --report report.html")).stdout).toMatch(grid);
  expect(plotCount(text("report.html"))).toBe(plots);
  expect(await kriglet("krige other.csv --out map.tif")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/holds two dimensions/),
  });
});

test("variogram", async () => {
  const { results, columns, text } = workplace();
  const found = await results(
    `variogram ${SEAM} --lags 6 --max-lag 600 --directions 0,90 --model exponential --set fitVariogram.weights=none --out bins.csv --report report.html`,
  );
  const variogram = library.variogram({ samples, lags: 6, maxLag: 600, directions: [{ azimuth: 0 }, { azimuth: 90 }] });
  expect([...columns("bins.csv").gamma]).toEqual(variogram.curves.flatMap(({ gamma }) => [...gamma]));
  expect(found.model).toEqual(library.fitVariogram({ variogram, type: "exponential", weights: "none" }).model);
  expect(plotCount(text("report.html"))).toBe(4);
});

test("validate, by folds and against a file", async () => {
  const { results, columns, save } = workplace();
  const { validation } = await results(`validate ${SEAM} --model model.json --folds 5 --seed 3 --out errors.csv`);
  const expected = library.crossValidate({ samples, model, folds: 5, seed: 3 });
  expect([validation, columns("errors.csv").residual]).toEqual([expected.summary, expected.residual]);
  save("test.csv", "EASTING;NORTHING;Seam\n217500;7436500;0,5\n217600;7436500;\n");
  const { estimate } = library.krige({ samples, model, targets: { x: [217_500], y: [7_436_500] } });
  expect((await results(`validate ${SEAM} --model model.json --test test.csv`)).validation.meanError).toBe(
    0.5 - estimate[0],
  );
});

test("multiquadric", async () => {
  const { results, columns } = workplace();
  await results(`multiquadric ${COARSE} --shape 30 --set polynomial=linear --out map.csv`);
  expect(columns("map.csv").estimate).toEqual(
    library.multiquadric({ samples, targets, shape: 30, polynomial: "linear" }).estimate,
  );
});

test("cokrige, with a secondary variable in another file or on the targets", async () => {
  const { results, columns, save } = workplace();
  save("coal.csv", writeCsv({ targets: samples, columns: { coal: coal.value } }));
  await results(`cokrige ${COARSE} --secondary coal.csv:coal --out map.csv`);
  expect(columns("map.csv").estimate).toEqual(library.cokrige({ samples: [samples, coal], targets }).estimate);
  save("sites.csv", "x,y,coal\n217500,7436500,0.2\n217900,7436900,0.7\n");
  await results(
    `cokrige ${SEAM} --algorithm collocated --secondary coal --model model.json --targets sites.csv --out sites.tsv`,
  );
  const sites = { x: [217_500, 217_900], y: [7_436_500, 7_436_900], covariates: { coal: [0.2, 0.7] } };
  const collocated = library.collocatedCokrige({
    samples: { ...samples, covariates: { coal: coal.value } },
    targets: sites,
    secondary: "coal",
    model,
  });
  expect(columns("sites.tsv").estimate).toEqual(collocated.estimate);
});

test("secondary variables may be listed with commas, and a wrong one names its flag", async () => {
  const { kriglet, results, columns } = workplace();
  await results(`cokrige ${COARSE} --secondary coal,id --out listed.csv`);
  await results(`cokrige ${COARSE} --secondary coal --secondary id --out repeated.csv`);
  expect(columns("listed.csv")).toEqual(columns("repeated.csv"));
  expect((await kriglet(`cokrige ${COARSE} --secondary coal,depth`)).stderr).toMatch(/--secondary is "depth"/);
});

test.each([
  ["--cutoffs 0.5", "above_0.5"],
  ["--thresholds 0.5", "cdf_0.5"],
])("indicator %s writes that probability to a format of one layer", async (flag, layer) => {
  const { stderr } = await workplace().kriglet(`indicator ${COARSE} ${flag} --out risk.asc`);
  expect(stderr).toContain(`Wrote risk.asc: ${layer}`);
});

test.each([
  ["indicator", "indicatorKrige"],
  ["indicator-cokriging", "indicatorCokrige"],
  ["probability", "probabilityKrige"],
  ["disjunctive", "disjunctiveKrige"],
])("indicator --algorithm %s", async (algorithm, method) => {
  const { results, columns } = workplace();
  await results(`indicator ${COARSE} --algorithm ${algorithm} --thresholds 0.4,0.6 --cutoffs 0.5 --out map.csv`);
  const distributions = library[method]({ samples, targets, thresholds: [0.4, 0.6] });
  const { mean, exceedance } = library.summarize({ distributions, cutoffs: [0.5] });
  expect(columns("map.csv")).toMatchObject({ mean, "above_0.5": exceedance[0], "cdf_0.6": distributions.cdf[1] });
});

test("--set gives a linear upper tail", async () => {
  const { results, columns } = workplace();
  await results(`indicator ${COARSE} --thresholds 0.4,0.6 --set summarize.tails.upper.type=linear --out map.csv`);
  const distributions = library.indicatorKrige({ samples, targets, thresholds: [0.4, 0.6] });
  expect(columns("map.csv").mean).toEqual(
    library.summarize({ distributions, tails: { upper: { type: "linear" } } }).mean,
  );
});

test("indicator simulation of values gives the top class the shape of the samples", async () => {
  const { results, columns } = workplace();
  await results(`simulate ${COARSE} --algorithm sequential-indicator --thresholds 0.4,0.6 --seed 1 --out map.csv`);
  const { realizations } = library.simulateIndicator({ samples, targets, thresholds: [0.4, 0.6], seed: 1 });
  expect(columns("map.csv").realization_1).toEqual(realizations[0]);
});

test("categories may be words", async () => {
  const { results, columns, save } = workplace();
  save(
    "rocks.csv",
    writeCsv({
      targets: samples,
      columns: { rock: Array.from(samples.value, (seam) => (seam > 0.5 ? "coal" : "shale")) },
    }),
  );
  const found = await results(
    "indicator rocks.csv --value rock --categories --spacing 200 --out map.csv --report report.html",
  );
  const coded = {
    samples: { ...samples, value: samples.value.map((seam) => (seam > 0.5 ? 1 : 2)) },
    targets,
    categories: [1, 2],
  };
  const { mostLikely, probabilities } = library.indicatorKrige(coded);
  expect(found.samples.categories).toEqual({ 1: "coal", 2: "shale" });
  expect(columns("map.csv")).toMatchObject({ most_likely: mostLikely, probability_shale: probabilities[1] });
  await results("simulate rocks.csv --value rock --categories --spacing 200 --seed 1 --out facies.csv");
  expect(columns("facies.csv").realization_1).toEqual(library.simulateIndicator({ ...coded, seed: 1 }).realizations[0]);
});

test.each([
  ["sequential", "simulateGaussian"],
  ["turning-bands", "simulateTurningBands"],
  ["spectral", "simulateSpectral"],
])("simulate --algorithm %s draws a seed with which the library repeats it", async (algorithm, method) => {
  const { results, columns } = workplace();
  const { seed, model: fitted } = await results(
    `simulate ${COARSE} --algorithm ${algorithm} --realizations 2 --out map.csv`,
  );
  const { realizations } = library[method]({ samples, targets, seed, model: fitted, realizations: 2 });
  expect(columns("map.csv")).toMatchObject({
    realization_2: realizations[1],
    mean: library.summarize({ realizations }).mean,
  });
});

test("the seed that simulate prints repeats it, with the model that the library would fit", async () => {
  const { kriglet, columns } = workplace();
  const [, seed] = /--seed (\S+)/.exec((await kriglet(`simulate ${COARSE} --out first.csv`)).stdout);
  await kriglet(`simulate ${COARSE} --seed ${seed} --out second.csv`);
  expect(columns("second.csv")).toEqual(columns("first.csv"));
  expect(columns("first.csv").realization_1).toEqual(
    library.simulateGaussian({ samples, targets, seed: Number(seed) }).realizations[0],
  );
});

test("reserves", async () => {
  const { results, columns, text } = workplace();
  const found = await results(
    `reserves ${COARSE} --weight auto --cutoffs 0.3,0.6 --tonnage 100 --support 0.8 --out curve.csv --report report.html`,
  );
  const distributions = library.multiGaussianKrige({
    samples: { ...samples, weight: library.decluster({ samples }).weight },
    targets,
  });
  const { total } = library.reserves({ distributions, cutoffs: [0.3, 0.6], tonnage: 100, support: { factor: 0.8 } });
  expect([found.table.tonnage, columns("curve.csv").metal]).toEqual([[...total.tonnage], total.metal]);
  expect([...text("report.html").matchAll(/<b>Figure \d+\. (.*?)\.?<\/b>/g)].map(([, title]) => title)).toEqual([
    "Grade and tonnage",
    "Tonnage above 0.6",
    "Metal above 0.6",
    "The sampled values",
    "Variogram of scores",
    "Leave-one-out",
    "Is the stated uncertainty right?",
  ]);
});

test("compare", async () => {
  const { results, columns } = workplace();
  const found = await results(`compare ${COARSE} --layers ordinary,disjunctive_variance --out map.csv`);
  const { advice, ordinary, disjunctive } = library.comparePredictors({ samples, targets });
  expect(found.advice).toEqual(advice);
  expect(columns("map.csv")).toMatchObject({ ordinary: ordinary.estimate, disjunctive_variance: disjunctive.variance });
});
