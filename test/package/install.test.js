// Installs the package as a stranger would. These need the npm registry and some minutes: `npm run test:install`.
import { exec } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import * as source from "../../src/index.js";
import * as io from "../../src/io/index.js";
import * as plot from "../../src/plot/index.js";
import * as projection from "../../src/projection/index.js";
import { runCalls } from "../browser/app/calls.js";
import { lacksRedis, startRedis } from "../cluster/redis.js";
import { useFiles } from "./consumer/files.mjs";
import { scratchFolder } from "./folders.js";

const SLOW = { timeout: 600_000 };

async function run(command, cwd) {
  try {
    return (await promisify(exec)(command, { cwd, maxBuffer: 2 ** 28 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}${error.stdout}`, { cause: error });
  }
}

/** A repository whose one commit is the working tree, so that changes not yet committed are tested too. */
async function snapshot() {
  const folder = scratchFolder();
  const files = (await run("git ls-files -z --cached --others --exclude-standard")).split("\0");
  for (const file of files.filter((name) => existsSync(name))) cpSync(file, join(folder, file));
  const settings = "-c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false";
  await run(`git init -q && git add -A && git ${settings} commit -q -m snapshot`, folder);
  return folder;
}

async function installAndKrige(specifier) {
  const app = scratchFolder();
  cpSync("test/package/consumer", app, { recursive: true });
  cpSync("test/io/survey", app, { recursive: true });
  cpSync("test/browser/app/calls.js", join(app, "calls.mjs"));
  writeFileSync(join(app, "package.json"), "{}");
  await run(`npm install --no-audit --no-fund "${specifier}"`, app);
  const expected = [runCalls(source), { ...(await useFiles(source, io, plot, projection, app)), sharesErrors: true }];
  expect(JSON.parse(await run("node imports.mjs", app))).toEqual(expected);
  // Node 20 before 20.19 cannot require an ES module, and this flag makes later ones behave so.
  const flags = ["--no-experimental-require-module"].filter((flag) => process.allowedNodeEnvironmentFlags.has(flag));
  expect(JSON.parse(await run(`node ${flags.join(" ")} requires.cjs`, app))).toEqual(expected);
  const nowhere = "redis://127.0.0.1:1";
  expect(await run(`node workers.cjs ${nowhere}`, app)).toMatch(/^true\ntrue\n.*npm install bullmq ioredis\n$/);

  cpSync("examples/cerquilho/cerquilho.csv", join(app, "holes.csv"));
  expect(await run("npx --no kriglet krige holes.csv --value seam --out map.tif --report report.html", app)).toMatch(
    /^Model /m,
  );
  expect(await io.readGeoTiff({ data: readFileSync(join(app, "map.tif")) })).toMatchObject({ bandCount: 3 });
  expect(existsSync(join(app, "node_modules/kriglet/dist/playground.html"))).toBe(true);
  return app;
}

test("the packed tarball installs with its types and notices, and kriges", SLOW, async () => {
  const folder = scratchFolder();
  await run(`npm pack --pack-destination "${folder}"`);
  const app = await installAndKrige(join(folder, readdirSync(folder)[0]));
  await run(
    `node "${resolve("node_modules/typescript/bin/tsc")}" --strict --exactOptionalPropertyTypes --noEmit --module nodenext typed.mts`,
    app,
  );
  const notices = readFileSync(join(app, "node_modules/kriglet/dist/THIRD-PARTY-NOTICES.txt"), "utf8");
  expect(notices).toMatch(/Aaron Turner.*Apache License.*d3-scale.*fast-png.*Johannes Baagøe/s);

  if (lacksRedis("from the packed tarball")) return;
  await run("npm install --no-audit --no-fund bullmq ioredis", app);
  const redis = await startRedis();
  await redis.startWorker(1, join(app, "node_modules/kriglet/dist/cli/main.js"));
  expect(await run(`node workers.cjs ${redis.url}`, app)).toBe("true\ntrue\ntrue\n");
});

test("a git URL builds itself, installs and kriges", SLOW, async () => {
  await installAndKrige(`git+${pathToFileURL(await snapshot())}`);
});
