// Babbitt's copper, from the tables of collars, surveys and assays to a block model and its grade and tonnage.
//
//     node examples/babbitt/estimate.mjs DATA [OUTPUT]
//
// DATA is the folder with assay_BABBITT.csv, collar_BABBITT.csv, survey_BABBITT.csv and Mpz.stl. They are from report
// TR2003/21 of the Natural Resources Research Institute, as the tutorial of pygslib has them. Lengths are in feet.
// docs/resource-estimate.md explains each step.
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

const [data, output = "output/babbitt"] = process.argv.slice(2);
if (!data) {
  console.error("usage: node examples/babbitt/estimate.mjs DATA [OUTPUT]");
  process.exit(2);
}
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const located = (word) =>
  word === "blocks.json" ? here(word) : /^(\w+_BABBITT\.csv|Mpz\.stl)$/.test(word) ? resolve(data, word) : word;

const ore = "composites.csv --value cu --wireframe Mpz.stl --max-gap 210 --cap 2";
const steps = [
  "composite assay_BABBITT.csv --collars collar_BABBITT.csv --surveys survey_BABBITT.csv --down positive " +
    "--length 20 --min-sampled 0.5 --value cu --out composites.csv --out grades.svg",
  `variogram ${ore} --out model.json`,
  `variogram ${ore} --model model.json --directions 60/0/3000,150/0/3000,0/-90/400 --out variogram.svg`,
  `krige ${ore} --model model.json --job blocks.json --out blocks.csv --report blocks.html`,
  "reserves blocks.csv --value estimate --algorithm estimates --block 200,200,40 --density 0.082 --by pass " +
    "--cutoffs 0.2,0.4,0.6 --out tonnage.csv",
];

mkdirSync(output, { recursive: true });
for (const step of steps) {
  console.log(`\n$ kriglet ${step}\n`);
  const words = [here("../../dist/cli/main.js"), ...step.split(" ").map(located)];
  const { status } = spawnSync(process.execPath, words, { cwd: output, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
