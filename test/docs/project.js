// A reader's project: a folder with kriglet installed and the files that the manual names, and processes in it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";
import { scratchFolder } from "../package/folders.js";

const CERQUILHO = "examples/cerquilho/cerquilho.csv";

/** The manual's "samples.csv" stands for the reader's own. Here it is the boreholes under other names and units. */
function ownSamples() {
  const [, ...rows] = readFileSync(CERQUILHO, "utf8").match(/\S+/g);
  const renamed = rows.map((row) => {
    const [, x, y, coal, seam] = row.split(",");
    return [x, y, Math.round(seam * 1000), Math.round(coal * 300)];
  });
  return ["x,y,zinc,lead", ...renamed, ""].join("\n");
}

/** `packages` are installed beside kriglet, from the checkout's own. The folder goes when the test ends. */
export function readersProject(packages = []) {
  const folder = scratchFolder();
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/kriglet"), "junction");
  for (const name of packages)
    symlinkSync(resolve("node_modules", name), join(folder, "node_modules", name), "junction");
  cpSync("test/io/survey", folder, { recursive: true });
  copyFileSync(CERQUILHO, join(folder, "cerquilho.csv"));
  writeFileSync(join(folder, "samples.csv"), ownSamples());
  return folder;
}

function startNode(folder, words, env) {
  const child = spawn(process.execPath, words, { cwd: folder, env: { ...process.env, ...env }, stdio: "pipe" });
  child.stdin.end();
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  const ended = once(child, "close").then(([code]) => ({ code, output }));
  onTestFinished(() => (child.kill("SIGKILL"), ended));
  return { child, ended };
}

/** Runs Node to its end, and gives its exit `code` and all its `output`. */
export const runNode = (folder, words, env) => startNode(folder, words, env).ended;

/** These commands serve until they are stopped. One passes if it says something and is still running a moment later. */
const SERVERS = ["playground", "worker"];

/** Runs a line that starts with `kriglet` or `npx kriglet`. A server stays up until the test ends. */
export function runCommand(folder, line, env) {
  const words = line.match(/'[^']*'|"[^"]*"|\S+/g).map((word) => word.replace(/^(['"])(.*)\1$/, "$2"));
  const given = words.slice(words.indexOf("kriglet") + 1);
  const { child, ended } = startNode(folder, [resolve("dist/cli/main.js"), ...given], env);
  if (!SERVERS.includes(given[0])) return ended;
  const spoke = Promise.race([once(child.stdout, "data"), once(child.stderr, "data")]);
  const serving = spoke.then(() => new Promise((done) => setTimeout(done, 300, { code: 0, output: "" })));
  return Promise.race([ended, serving]);
}
