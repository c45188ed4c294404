// What all commands share: help, streams, exit codes, job files, and care for files.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  closeSync,
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  symlinkSync,
} from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { gridAround, krige } from "../../src/index.js";
import { readCsv } from "../../src/io/index.js";
import { COMMAND, model, samples, workplace } from "./kriglet.js";

const KRIGE = "krige holes.csv --value seam --model model.json --spacing 200";
const COMMANDS = "variogram krige validate multiquadric indicator cokrige simulate reserves compare playground".split(
  " ",
);

test("the help lists every command, and the manual every flag", async () => {
  const { kriglet } = workplace();
  expect((await kriglet("--help")).stdout).toMatch(new RegExp(COMMANDS.join(" .*\n  "), "s"));
  const manual = readFileSync("docs/command-line.md", "utf8");
  for (const command of COMMANDS) {
    const { code, stdout } = await kriglet(`${command} --help`);
    const [flags, examples] = stdout.split("Examples:").map((part) => part.match(/--[a-z-]+/g));
    expect([code, examples.filter((flag) => !flags.includes(flag))]).toEqual([0, []]);
    expect(flags.filter((flag) => !manual.includes(`\`${flag}`))).toEqual([]);
  }
});

test.each([
  ["", 2, /Usage: kriglet/],
  ["krige holes.csv --valeu seam", 2, /Did you mean --value/],
  ["krige holes.csv", 2, /--value. The columns are "coal", "seam"/],
  [`${KRIGE} --radius far`, 2, /--radius must be a number/],
  [`${KRIGE} --radius -1`, 2, /--radius must be above 0/],
  [`${KRIGE} --out map.xyz`, 2, /\.tif \.asc/],
  [`${KRIGE} --set cokrige.method=simple`, 2, /set for cokrige, but this run calls only/],
  [`${KRIGE} --set serch.radius=5`, 1, /Did you mean "search"/],
  ["krige absent.csv", 1, /^Error: absent.csv: There is no such file/],
  ["krige assays.csv", 1, /^Error: assays.csv: Line 3, column "au": "<0.5" .*\(--below-detection half\)/],
])("kriglet %s ends with %i and says why", async (line, code, message) => {
  const { kriglet, save } = workplace();
  save("assays.csv", "x,y,au\n0,0,1\n1,0,<0.5\n");
  expect(await kriglet(line)).toEqual({ code, stdout: "", stderr: expect.stringMatching(message) });
});

test("with --json an error is JSON too", async () => {
  const { stdout } = await workplace().kriglet(`${KRIGE.replace("200", "1e-5")} --json`);
  expect(JSON.parse(stdout).error).toEqual({
    code: "too-large",
    message: expect.stringMatching(/^--spacing makes a grid/),
  });
});

test("with --json an unknown flag is JSON too", async () => {
  const { code, stdout } = await workplace().kriglet(`${KRIGE} --valeu seam --json`);
  expect([code, JSON.parse(stdout).error]).toEqual([2, { code: "usage", message: expect.stringContaining("--valeu") }]);
});

test("drill holes that are read as a plan get a warning with the flag", async () => {
  const input = "East,North,RL,Au\n0,0,90,1\n0,0,80,2\n5,5,90,3\n5,5,80,4\n";
  const { stderr } = await workplace().kriglet("krige - --value au --model model.json --size 2,2", { input });
  expect(stderr).toContain("(--z RL)");
});

test("a grid keeps samples across longitude 180 together, and says so", async () => {
  const { results } = workplace();
  const run = (east) =>
    results("krige - --model model.json --size 2,2", { input: `lon,lat,v\n179,-17,1\n179.5,-16,2\n${east},-17,3\n` });
  const [across, eastward] = await Promise.all([-179, 181].map(run));
  expect(across.warnings).toContainEqual({ code: "geographic", message: expect.stringContaining("past 180") });
  expect(eastward.warnings.map(({ code }) => code)).not.toContain("geographic");
  expect([across.grid, across.grid.spacing[0]]).toEqual([eastward.grid, 2]);
});

test("in a pipe, standard output holds the table alone and warnings go to standard error", async () => {
  const input = "x;y;au\n0;0;1,5\n9;0;<1\n0;9;-999\n";
  const { stdout, stderr } = await workplace().kriglet(
    "krige - --model model.json --size 2,1 --below-detection half --missing -999 --quiet --out -",
    { input },
  );
  expect(readCsv({ data: stdout })).toMatchObject({
    names: ["x", "y", "estimate", "variance", "deviation"],
    rowCount: 2,
    warnings: [],
  });
  expect(stderr).toMatch(/^Warning: .*half the limit.\nWarning: .*1 sample[^\n]*\n$/);
});

test("a terminal gets a progress bar", ({ skip }) => {
  if (process.platform !== "linux" || spawnSync("script", ["--version"]).status !== 0)
    skip("needs util-linux's script");
  const line = `"${process.execPath}" "${COMMAND}" ${KRIGE}`;
  const { stdout } = spawnSync("script", ["-qec", line, "/dev/null"], {
    cwd: workplace().folder,
    env: { ...process.env, TERM: "xterm" },
  });
  expect(String(stdout)).toMatch(/krige \[[#.]+\] \d+%.*Ordinary kriging/s);
});

test("a job file of version 1 runs from any folder, under the flags", async () => {
  const { results, kriglet, folder, save, columns } = workplace();
  mkdirSync(join(folder, "jobs"));
  copyFileSync("test/cli/job-v1.json", join(folder, "jobs/job.json"));
  await results("krige --job jobs/job.json --size 4,3 --set search.maxPoints=5");
  const expected = krige({
    samples,
    model,
    mean: 0.5,
    targets: gridAround({ points: samples, size: [4, 3], margin: 50 }),
    search: { maxPoints: 5, maxPerSector: 2 },
  });
  expect(columns("jobs/maps/seam.csv").estimate).toEqual(expected.estimate);
  save("newer.json", { format: "kriglet-job", version: 2 });
  expect(await kriglet("krige --job newer.json")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/Update kriglet/),
  });
  save("broken.json", '{"samples":');
  expect(await kriglet("krige --job broken.json")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^Error: broken.json: .*not valid JSON/),
  });
  save("typo.json", { format: "kriglet-job", version: 1, spaceing: 5 });
  expect((await kriglet("krige --job typo.json")).stderr).toMatch(/Did you mean "spacing"/);
});

test("an input is never replaced, under any of its names", async () => {
  const { kriglet, folder, text } = workplace();
  const before = [text("holes.csv"), text("model.json")];
  symlinkSync("holes.csv", join(folder, "soft.csv"));
  linkSync(join(folder, "holes.csv"), join(folder, "hard.csv"));
  for (const name of ["new/../holes.csv", "soft.csv", "hard.csv", "model.json"])
    expect(await kriglet(`${KRIGE} --out ${name}`)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/is an input/),
    });
  expect([text("holes.csv"), text("model.json")]).toEqual(before);
});

test("outputs are replaced only when all their successors are complete", async () => {
  const { kriglet, folder, save, text } = workplace();
  save("map.csv", "old");
  const before = readdirSync(folder);
  expect((await kriglet(`${KRIGE} --out map.csv --out map.tif --epsg 4326`)).stderr).toMatch(/map.tif: --epsg is 4326/);
  expect([text("map.csv"), readdirSync(folder)]).toEqual(["old", before]);
  await kriglet(`${KRIGE} --out map.csv`);
  expect([text("map.csv").slice(0, 4), readdirSync(folder)]).toEqual(["x,y,", before]);
});

test("a report needs no other file, and shows a column's name as text", async () => {
  const { kriglet, save, text } = workplace();
  const name = "<script>alert(1)</script> & co";
  save("odd.csv", text("holes.csv").replace("seam", name));
  const { code } = await kriglet("krige odd.csv --spacing 200 --report report.html --out map.svg --value", {
    more: [name],
  });
  expect(code).toBe(0);
  for (const page of [text("report.html"), text("map.svg")]) {
    expect(page).toMatch(/&(lt|#60);script/);
    expect(page).not.toMatch(/<script|<link|(src|href)="(?!data:)/);
  }
});

test("the playground serves its one page on loopback", async () => {
  const server = spawn(process.execPath, [COMMAND, "playground"]);
  onTestFinished(() => void server.kill());
  const address = String((await once(server.stdout, "data"))[0]).trim();
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await (await fetch(address)).text()).toBe(readFileSync("dist/playground.html", "utf8"));
  expect((await fetch(`${address}index.js`)).status).toBe(404);
  const second = await workplace().kriglet(`playground --port ${new URL(address).port}`);
  expect(second).toMatchObject({ code: 1, stderr: expect.stringMatching(/Another program is using it/) });
});

test("degrees with a projected code are refused before the model is read", async () => {
  const input = "lon,lat,v\n7,47,1\n7.1,47.2,2\n7.2,47,3\n";
  expect(await workplace().kriglet("krige - --model absent.json --epsg 32632 --out map.tif", { input })).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^Error: --epsg is 32632, a projected system/),
  });
});

test.skipIf(!existsSync("/dev/full"))("a full standard output is an error in plain words", () => {
  const full = openSync("/dev/full", "w");
  onTestFinished(() => closeSync(full));
  const words = [COMMAND, ...`${KRIGE} --quiet --out -`.split(" ")];
  const { status, stderr } = spawnSync(process.execPath, words, {
    cwd: workplace().folder,
    stdio: ["ignore", full, "pipe"],
  });
  expect([status, String(stderr)]).toEqual([1, "Error: standard output: The disk is full.\n"]);
});
