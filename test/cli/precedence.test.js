// The order of --set, the other flags and a job file.
import { expect, test } from "vitest";
import { model, workplace } from "./kriglet.js";

const KRIGE = "krige holes.csv --value seam --model model.json";
const SIMULATE = "simulate holes.csv --value seam --size 6";
const OTHER_MODEL = { ...model, nugget: 0.5 };
const jobOf = (settings) => ({ format: "kriglet-job", version: 1, ...settings });

test.each([
  [`${SIMULATE} --seed 2`, { seed: 1 }],
  [`${SIMULATE} --seed 2 --model model.json`, { simulateGaussian: { seed: 1, model: OTHER_MODEL } }],
  [`${KRIGE} --size 6 --max-points 30`, { search: { maxPoints: 4 } }],
  [`${KRIGE} --size 6 --max-points all`, { search: { maxPerSector: 1 } }],
  [`${KRIGE} --size 6 --max-points 4`, { search: "all" }],
  [`${KRIGE} --size 6`, { model: OTHER_MODEL, gridAround: { spacing: 300 } }],
  [`${KRIGE} --targets holes.csv`, { gridAround: { margin: 50 } }],
  ["indicator holes.csv --value seam --size 6 --cutoffs 1.5", { summarize: { cutoffs: [1] } }],
  [
    "cokrige holes.csv --value seam --algorithm collocated --secondary coal --model model.json --targets holes.csv",
    { secondary: "seam" },
  ],
])("kriglet %s overrides a job's options %j", async (line, options) => {
  const { kriglet, save } = workplace();
  save("job.json", jobOf({ options }));
  const [alone, withJob] = await Promise.all([kriglet(`${line} --out -`), kriglet(`${line} --out - --job job.json`)]);
  expect([withJob.code, withJob.stdout]).toEqual([0, alone.stdout]);
});

test("a job's options hold where no flag is given, and --set overrides both", async () => {
  const { results, save } = workplace();
  save("job.json", jobOf({ seed: 4, options: { seed: 1 } }));
  expect((await results(`${SIMULATE} --job job.json`)).seed).toBe(1);
  expect((await results(`${SIMULATE} --job job.json --seed 2 --set seed=3`)).seed).toBe(3);
});
