// Records what a built release gives for calls.js: `node test/release/record.mjs FOLDER`, where FOLDER holds its dist/.
// Record from a release only, never from the working tree, or the test compares the code with itself.
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { callsOf, lastingResult } from "./calls.js";
import { digest } from "./digest.js";

const [folder] = process.argv.slice(2);
if (!folder) throw new Error("Give the folder of a built release.");

const load = (entry) => import(pathToFileURL(resolve(folder, "dist", entry, "index.js")));
const library = Object.assign({}, ...(await Promise.all([".", "io", "plot"].map(load))));
const functions = Object.keys(library).filter((name) => /^[a-z]/.test(name));

const lines = [{ functions: functions.sort() }];
for (const call of callsOf(library)) lines.push([call.title, digest(await lastingResult(library, call))]);
writeFileSync(new URL("recorded.jsonl", import.meta.url), lines.map((line) => `${JSON.stringify(line)}\n`).join(""));
