import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { COMMAND, workplace } from "../cli/kriglet.js";
import { describeWithRedis, launch, PASSWORD, startRedis } from "./redis.js";

const KRIGE = "krige holes.csv --value seam --model model.json";
const hiddenFiles = (folder) => readdirSync(folder).filter((name) => /kriglet/.test(name));

test("--workers changes no byte, and must be a count", async () => {
  const { kriglet, bytes } = workplace();
  for (const workers of [1, 3])
    await kriglet(`${KRIGE} --size 200 --within hull --workers ${workers} --out ${workers}.tif`);
  expect(bytes("1.tif").equals(bytes("3.tif"))).toBe(true);
  expect(await kriglet(`${KRIGE} --workers 0`)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/--workers must/),
  });
});

test.each([
  `${KRIGE} --redis redis://:sw0rd/fish@host`,
  `${KRIGE} --redis redis://:sw0rd@host --workers 2`,
  `${KRIGE} --redsi=redis://:sw0rd@host --json`,
  `${KRIGE} --workers redis://:sw0rd@host --json`,
  `${KRIGE} --redis-password=sw0rd --json`,
  `${KRIGE} --set redis-password=sw0rd`,
  "worker --password=it's-sw0rd",
  "krige redis://:sw0rd@host",
  "redis://:sw0rd@host",
  "worker",
])("a mistake gets an error that shows no password: %s", async (line) => {
  const { code, stdout, stderr } = await workplace().kriglet(line);
  expect(code).toBeGreaterThan(0);
  expect(stderr).toMatch(/^Error: /);
  expect(stdout + stderr).not.toContain("sw0rd");
});

describeWithRedis("--redis", () => {
  test("overrides a job's workers, and --workers a job's Redis", async () => {
    const [redis, { kriglet, save }] = [await startRedis(), workplace()];
    await redis.startWorker();
    save("here.json", { format: "kriglet-job", version: 1, workers: 1 });
    save("there.json", { format: "kriglet-job", version: 1, redis: redis.url });
    const sent = await kriglet(`${KRIGE} --size 6 --job here.json --redis ${redis.url}`);
    const kept = await kriglet(`${KRIGE} --size 6 --job there.json --workers 1`);
    expect([sent, kept].map(({ code, stderr }) => [code, stderr.includes("Sending the job")])).toEqual([
      [0, true],
      [0, false],
    ]);
  });

  test("gives the files of a run on this machine, by way of the disk, and shows no password", async () => {
    const [redis, { kriglet, bytes, text, folder }] = [await startRedis(), workplace()];
    await redis.startWorker(2);
    for (const [line, extensions] of [
      [`${KRIGE} --size 330 --within hull`, "tif asc vtk csv gslib png"],
      [
        "simulate holes.csv --value seam --size 260 --within hull --realizations 90 --seed 1 --quantiles 0.9 --layers mean,quantile_0.9,realization_77",
        "tif",
      ],
      ["indicator holes.csv --value seam --algorithm multi-gaussian --cutoffs 1.5 --size 90", "csv"],
      ["validate holes.csv --value seam", "csv"],
    ]) {
      const [here, there] = ["here", "there"].map((name) => extensions.split(" ").map((type) => `${name}.${type}`));
      const [local, remote] = await Promise.all([
        kriglet(`${line} --out ${here.join(" --out ")}`),
        kriglet(`${line} --out ${there.join(" --out ")} --redis ${redis.url} --report report.html`),
      ]);
      expect(remote).toMatchObject({ code: 0, stdout: local.stdout });
      expect(there.filter((file, i) => !bytes(file).equals(bytes(here[i])))).toEqual([]);
      expect(remote.stderr + text("report.html")).not.toContain("sw0rd");
    }
    expect(hiddenFiles(folder)).toEqual([]);
    expect(await redis.leftovers()).toEqual([]);
  });

  test("leaves no output after Ctrl-C, and the same command then goes on without redoing a part", async () => {
    const [redis, { kriglet, bytes, folder }] = [await startRedis(), workplace()];
    const worker = await redis.startWorker();
    const line = `${KRIGE} --size 1100 --max-points 16 --out map.tif`;
    const words = `${line} --redis ${redis.url.replace(/:sw.*@/, "")}`.split(" ");
    const settings = { cwd: folder, env: { ...process.env, KRIGLET_REDIS_PASSWORD: PASSWORD } };
    const first = launch(process.execPath, [COMMAND, ...words], settings);
    const enough = async () => expect((await redis.finishedSteps()).length).toBeGreaterThan(8);
    await vi.waitFor(enough, { timeout: 60_000, interval: 10 });
    expect(await first.kill("SIGINT")).toEqual([null, "SIGINT"]);
    expect(first.output()).toMatch(/so far is in kriglet-\w+\.partial/);
    expect(existsSync(join(folder, "map.tif"))).toBe(false);

    const second = launch(process.execPath, [COMMAND, ...words], settings);
    expect(await second.exited).toEqual([0, null]);
    expect(second.output()).toMatch(/Going on from/);
    const parts = (await redis.finishedSteps()).filter((step) => /^\d/.test(step));
    expect(parts).toHaveLength(new Set(parts).size);
    await kriglet(line.replace("map.tif", "plain.tif"));
    expect(bytes("map.tif").equals(bytes("plain.tif"))).toBe(true);
    expect(hiddenFiles(folder)).toEqual([]);
    expect(await worker.kill("SIGINT")).toEqual([0, null]);
  });

  test("keeps its spool private, and removes it when the reader of its output leaves", async () => {
    const [redis, { folder }] = [await startRedis(), workplace()];
    await redis.startWorker();
    const words = `${KRIGE} --size 300 --max-points 8 --redis ${redis.url} --out - --quiet`.split(" ");
    const env = { ...process.env, TMPDIR: folder, TEMP: folder };
    const child = spawn(process.execPath, [COMMAND, ...words], { cwd: folder, env });
    onTestFinished(() => void child.kill());
    await once(child.stdout, "readable");
    const modes = hiddenFiles(folder).map((name) => statSync(join(folder, name)).mode & 0o777);
    child.stdout.destroy();
    expect([await once(child, "exit"), hiddenFiles(folder)]).toEqual([[0, null], []]);
    if (process.platform !== "win32") expect(modes).toEqual([0o600]);
  });

  test("tells the seed with which a simulation goes on after the terminal is closed", async () => {
    const [redis, { kriglet, folder }] = [await startRedis(), workplace()];
    await redis.startWorker();
    const line = `simulate holes.csv --value seam --size 120 --realizations 600 --layers mean --redis ${redis.url} --out map.tif`;
    const first = launch(process.execPath, [COMMAND, ...line.split(" ")], { cwd: folder });
    const enough = async () => expect((await redis.finishedSteps()).length).toBeGreaterThan(8);
    await vi.waitFor(enough, { timeout: 60_000, interval: 10 });
    await first.kill("SIGHUP");
    const [, seed] = /with (--seed \d+) goes on/.exec(first.output());
    expect(await kriglet(`${line} ${seed}`)).toMatchObject({ code: 0, stderr: expect.stringMatching(/Going on from/) });
    expect(hiddenFiles(folder)).toEqual([]);
  });

  test("and the command worker fail at once where Redis is not", async () => {
    const [redis, { kriglet, folder }] = [await startRedis(), workplace()];
    await redis.stop();
    for (const line of [`${KRIGE} --out map.tif`, "worker"]) {
      const stderr = expect.stringMatching(/^Error: Redis at 127.0.0.1:\d+ cannot be used: connect ECONNREFUSED/m);
      expect(await kriglet(`${line} --redis ${redis.url}`)).toMatchObject({ code: 1, stderr });
    }
    expect(readdirSync(folder).sort()).toEqual(["holes.csv", "model.json"]);
  });
});
