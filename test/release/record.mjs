// Records what a release promises: its results for calls.js, its types and its flags.
// Run `node test/release/record.mjs FOLDER`, where FOLDER is the built release, with its dependencies installed.
// Then empty corrected.js, which lists the departures from the release before.
// Record from a release only, never from the working tree, or the test compares the code with itself.
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { callsOf, lastingResult } from "./calls.js";
import { digest } from "./digest.js";
import { commandIn, typesIn } from "./promises.js";

const [folder] = process.argv.slice(2);
if (!folder) throw new Error("Give the folder of a built release.");

const load = (entry) => import(pathToFileURL(resolve(folder, "dist", entry, "index.js")));
const library = Object.assign({}, ...(await Promise.all([".", "io", "plot"].map(load))));
const functions = Object.keys(library).filter((name) => /^[a-z]/.test(name));

const lines = [{ functions: functions.sort() }];
for (const call of callsOf(library)) lines.push([call.title, digest(await lastingResult(library, call))]);
const { exports, objects } = typesIn(folder);

const write = (file, texts) => writeFileSync(new URL(file, import.meta.url), `${texts.join("\n")}\n`);
const asJson = (items) => items.map((item) => JSON.stringify(item));
write("recorded.jsonl", asJson(lines));
write("../package/promised/exports.jsonl", asJson(Object.entries(exports)));
write("../package/promised/objects.jsonl", asJson(Object.entries(objects)));
write("../package/promised/command.txt", commandIn(folder));
