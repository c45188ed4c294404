// From drill-hole tables to grade and tonnage.
import { expect, test } from "vitest";
import { krige, variogram } from "../../src/index.js";
import { readCsv, writeAsciiGrid } from "../../src/io/index.js";
import { workplace } from "./kriglet.js";

const model = { nugget: 0.1, structures: [{ type: "spherical", sill: 0.9, range: [120, 120, 30] }] };
const COMPOSITE = "composite assays.csv --collars collars.csv --surveys surveys.csv --length 10";
const csv = (header, rows) => [header, ...rows.map((row) => row.join()), ""].join("\n");

/** A box from (0, 0, bottom) to (100, 100, top). */
function box(bottom, top) {
  const corners = [bottom, top].flatMap((z) => [`v 0 0 ${z}`, `v 100 0 ${z}`, `v 100 100 ${z}`, `v 0 100 ${z}`]);
  return [
    ...corners,
    ...["1 2 3 4", "5 6 7 8", "1 2 6 5", "2 3 7 6", "3 4 8 7", "4 1 5 8"].map((face) => `f ${face}`),
  ].join("\n");
}

/** Nine vertical holes from an elevation of 60, assayed every 5, which are richer above 40. */
function deposit() {
  const place = workplace();
  const holes = Array.from({ length: 9 }, (_, i) => [`00${i}`, 10 + 40 * (i % 3), 10 + 40 * Math.floor(i / 3), 60]);
  const grade = (hole, step) => (step < 4 ? 3 : 1) + ((hole * 5 + step * step) % 7) / 8;
  const assays = holes.flatMap(([name], i) =>
    Array.from({ length: 12 }, (_, k) => [name, 5 * k, 5 * k + 5, grade(i, k)]),
  );
  place.save(
    "collars.csv",
    csv(
      "HoleID,Easting,Northing,RL,Depth",
      holes.map((row) => [...row, 60]),
    ),
  );
  place.save(
    "surveys.csv",
    csv(
      "HoleID,Depth,Azimuth,Dip",
      holes.map(([name]) => [name, 0, 0, -90]),
    ),
  );
  place.save("assays.csv", csv("HoleID,From (m),To (m),Cu", assays));
  place.save("model.json", model);
  place.save("oxide.obj", box(40, 60));
  place.save("fresh.obj", box(0, 40));
  const column = (item) => Float64Array.from({ length: 54 }, (_, i) => item(Math.floor(i / 6), i % 6));
  const samples = {
    x: column((hole) => holes[hole][1]),
    y: column((hole) => holes[hole][2]),
    z: column((_, step) => 55 - 10 * step),
    value: column((hole, step) => (grade(hole, 2 * step) + grade(hole, 2 * step + 1)) / 2),
    group: Array.from({ length: 54 }, (_, i) => holes[Math.floor(i / 6)][0]),
  };
  const rows = samples.group.map((name, i) => [name, samples.x[i], samples.y[i], samples.z[i], samples.value[i]]);
  place.save("samples.csv", csv("BHID,x,y,z,cu", rows));
  return { ...place, samples, table: (name) => readCsv({ data: place.bytes(name) }) };
}

test("three tables become composites", async () => {
  const { results, table, samples } = deposit();
  expect((await results(`${COMPOSITE} --out composites.csv`)).warnings).toEqual([]);
  const { columns, text } = table("composites.csv");
  expect(text.HoleID).toEqual(samples.group);
  for (const [name, wanted] of Object.entries({ x: samples.x, y: samples.y, z: samples.z, Cu: samples.value }))
    wanted.forEach((item, i) => expect(columns[name][i]).toBeCloseTo(item, 9));
});

test.each([
  ["assays.csv", "001,5,10", "001,4,10", /assays.csv: Line 15: .*overlaps.*"001"/],
  ["assays.csv", "008,55,60", "DH9,55,60", /assays.csv: Line 109: .*"DH9".*collar/],
  ["surveys.csv", "002,0,0,-90", "002,30,0,-90\n002,10,0,-80", /surveys.csv: Line 5: .*"002"/],
])("a fault in %s is named by its hole and its line", async (file, good, bad, message) => {
  const { kriglet, save, text } = deposit();
  save(file, text(file).replace(good, bad));
  expect(await kriglet(COMPOSITE)).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
});

test("a job kriges by wireframe, in passes, and the blocks' tonnes are those of the solids below the ground", async () => {
  const { results, save, table, samples } = deposit();
  const passes = [{ radius: [45, 45, 15], minGroups: 3, maxPerGroup: 2 }, { maxPoints: 8 }];
  const domains = { oxide: { cap: 3.3 }, fresh: { model: "model.json" } };
  const ground = { origin: [-50, -50], spacing: [200, 200], size: [2, 2] };
  save("ground.asc", writeAsciiGrid({ grid: ground, value: [52, 52, 52, 52] }));
  const solids = { wireframe: ["oxide.obj", "fresh.obj"], topography: "ground.asc" };
  const job = { format: "kriglet-job", version: 1, samples: "samples.csv", ...solids, model, passes, domains };
  save("job.json", { ...job, spacing: [20, 20, 10], diagnostics: true, check: true });
  const found = await results("krige --job job.json --out blocks.csv --report blocks.html");
  expect(found.volume / 520_000).toBeCloseTo(1, 3);
  expect(found.means.inverseDistance / found.means.kriging).toBeCloseTo(1, 1);

  const { columns, text } = table("blocks.csv");
  const wanted = krige({
    samples: { ...samples, domain: Array.from(samples.z, (z) => (z > 40 ? "oxide" : "fresh")) },
    targets: { x: columns.x, y: columns.y, z: columns.z, domain: text.domain },
    ...{ model, passes, domains: { oxide: { cap: 3.3 } }, diagnostics: true },
  });
  wanted.estimate.forEach((item, i) => expect(columns.estimate[i]).toBeCloseTo(item, 9));
  expect(columns.pass).toEqual(wanted.diagnostics.pass);
  expect(new Set(columns.pass)).toEqual(new Set([1, 2]));

  const line = "reserves blocks.csv --value estimate --algorithm estimates --density 2.5 --by domain --cutoffs 0";
  const { domain, tonnage } = (await results(line)).table;
  expect(domain.toSorted()).toEqual(["all", "fresh", "oxide"]);
  expect(tonnage[2] / (2.5 * 520_000)).toBeCloseTo(1, 3);
});

test("limits per hole on a rotated grid", async () => {
  const { results, kriglet, columns, samples } = deposit();
  const line = "krige samples.csv --model model.json --max-points 6 --max-per-hole 2 --spacing 40,40,30 --azimuth 30";
  const { grid } = await results(`${line} --out blocks.csv`);
  const { estimate } = krige({ samples, model, targets: grid, search: { maxPoints: 6, maxPerGroup: 2 } });
  expect([grid.azimuth, columns("blocks.csv").estimate]).toEqual([30, estimate]);
  expect((await kriglet(`${line} --out blocks.gslib`)).stderr).toMatch(/cannot hold a rotated grid/);
});

test("variograms down the holes, and with a dip and a longest lag for each direction", async () => {
  const { results, samples } = deposit();
  const gammas = async (flags) => (await results(`variogram samples.csv --model model.json ${flags}`)).table.gamma;
  const curve = (options) => [...variogram({ samples, ...options }).curves[0].gamma];
  expect(await gammas("--down-hole")).toEqual(curve({ pairs: "within-groups" }));
  expect(await gammas("--directions 90/0/100,0/-90/25")).toEqual([
    ...curve({ maxLag: 100, directions: [{ azimuth: 90 }] }),
    ...curve({ maxLag: 25, directions: [{ dip: -90 }] }),
  ]);
});

test("other methods take one domain, and say so of two", async () => {
  const { results, kriglet } = deposit();
  const line = "simulate samples.csv --model model.json --seed 1 --spacing 20,20,10 --wireframe oxide.obj";
  expect((await results(line)).layers[0].min).toBeGreaterThan(2.9);
  expect((await kriglet(`${line} --wireframe fresh.obj`)).stderr).toMatch(/one domain at a time/);
});

test("a block's own share and size count, within one domain", async () => {
  const { results, kriglet, save, text, columns } = deposit();
  save(
    "zoned.csv",
    text("samples.csv").replace(
      /^.+$/gm,
      (row, at) => `${row},${at === 0 ? "zone" : row.split(",")[3] > 40 ? "A" : "B"}`,
    ),
  );
  save("blocks.csv", "x,y,z,zone,share,dx\n20,20,50,A,0.5,10\n40,20,50,A,1,30\n20,20,10,B,1,30\n");
  const line = "zoned.csv --value cu --model model.json --domain zone=A --targets blocks.csv";
  await results(`krige ${line} --out kriged.csv`);
  expect([...columns("kriged.csv").share]).toEqual([0.5, 1, 0]);
  expect((await kriglet(`reserves ${line} --density 2`)).stderr).toMatch(/differ in size/);
  const { tonnage } = (await results(`reserves ${line} --density 2 --volume dx,dx,dx --cutoffs 0`)).table;
  expect(tonnage[0]).toBeCloseTo(2 * (0.5 * 1000 + 27_000), 6);
});

test("a domain's own cap stands, and wireframes that overlap are refused", async () => {
  const { results, kriglet, save } = deposit();
  const line = "krige samples.csv --model model.json --size 3 --wireframe oxide.obj";
  const { layers } = await results(`${line} --wireframe fresh.obj --cap 1.2 --domains {"oxide":{"cap":9}}`);
  expect(layers[0].max).toBeGreaterThan(3);
  save("all.obj", box(0, 60));
  expect((await kriglet(`${line} --wireframe all.obj`)).stderr).toMatch(/overlap/);
});
