// Runs the code of the README and the docs. docs/architecture.md gives the rules for writing it.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { describeInChromium, serve } from "../browser/chromium.js";
import { blocksOf, PAGES } from "./markdown.js";
import { readersProject, runCommand, runNode } from "./project.js";
import { setUp } from "./set-ups.js";
import { withChecks } from "./shown-results.js";

const { scripts } = JSON.parse(readFileSync("package.json", "utf8"));

/** Formulas and output, and the languages of the programs that the manual compares kriglet with. */
const NOT_OURS = ["text", "r", "python"];

const isExcused = ({ note }) => /^not run: \S/.test(note);
const isForBrowsers = ({ language, note }) => language === "html" || note === "in a browser";

/** A block that opens with an import starts a program, and any other goes on with the last. Lines keep their numbers. */
function programsOf(blocks) {
  const programs = [];
  for (const { code, line } of blocks) {
    if (programs.length === 0 || /^(\/\/.*\n)*import /.test(code)) programs.push({ line, code: "" });
    const program = programs.at(-1);
    program.code += "\n".repeat(line - program.code.split("\n").length) + code;
  }
  return programs;
}

const linesOf = ({ code, line }) =>
  code
    .replaceAll("\\\n", "")
    .split("\n")
    .map((text) => ({ line, command: text.replace(/(^|\s)#.*/, "").trim() }));

function contentsOf(page) {
  const blocks = blocksOf(page).filter((block) => !isExcused(block));
  const inLanguage = (name) => blocks.filter((block) => block.language === name && !isForBrowsers(block));
  const json = inLanguage("json").map(({ code, line }) => ({ line, value: JSON.parse(code) }));
  const shell = inLanguage("sh").flatMap(linesOf);
  return {
    files: blocks.filter(({ file }) => file),
    inBrowsers: blocks.filter(isForBrowsers),
    shell,
    inNode: [
      ...programsOf(inLanguage("js").filter(({ file }) => !file)),
      ...shell.filter(({ command }) => /^(npx )?kriglet /.test(command)),
      ...json.filter(({ value }) => value.format === "kriglet-job").map(({ line, value }) => ({ line, job: value })),
    ].sort((a, b) => a.line - b.line),
  };
}

async function prepare(page, context) {
  const settings = await setUp(page, context);
  const folder = readersProject(settings.packages);
  const save = (name, code) => writeFileSync(join(folder, name), code);
  for (const { file, code } of contentsOf(page).files) save(file, settings.adapt(code));
  return { ...settings, folder, save };
}

describe("the manual's code", () => {
  test.for(PAGES.filter((page) => contentsOf(page).inNode.length > 0))("runs in Node: %s", async (page, context) => {
    const { folder, save, adapt, env } = await prepare(page, context);
    function run({ code, command, job }) {
      if (command) return runCommand(folder, adapt(command), env);
      if (job) save("job.json", adapt(JSON.stringify(job)));
      else save("page.mjs", withChecks(adapt(code)));
      return job
        ? runCommand(folder, `kriglet ${job.command} --job job.json`, env)
        : runNode(folder, ["page.mjs"], env);
    }
    for (const step of contentsOf(page).inNode) {
      const { code, output } = await run(step);
      expect.soft(code, `${page}:${step.line}\n${output.slice(-3000)}\n`).toBe(0);
    }
  });

  test("is in blocks that are run, or that say why not", () => {
    const known = ["js", "html", "sh", "json", ...NOT_OURS];
    const passedOver = PAGES.flatMap((page) =>
      blocksOf(page)
        .filter((block) => !known.includes(block.language) && !isExcused(block))
        .map(({ line }) => `${page}:${line}`),
    );
    expect(passedOver).toEqual([]);
  });

  test("names only scripts that exist", () => {
    const commands = PAGES.flatMap((page) => contentsOf(page).shell.map(({ command }) => command)).join("\n");
    const named = (pattern) => [...commands.matchAll(pattern)].map(([, name]) => name);
    expect(Object.keys(scripts)).toEqual(expect.arrayContaining(named(/npm (?:run (?:-s )?|(?=start|test))(\S+)/g)));
    expect(named(/node (\S+\/\S+)/g).filter((path) => !existsSync(path))).toEqual([]);
  });
});

/** A snippet and the page's named files as a bundler would serve them, with a canvas and a map's box to draw in. */
async function bundledSite(folder, names) {
  const options = { absWorkingDir: folder, outdir: "site", bundle: true, format: "esm", loader: { ".png": "dataurl" } };
  const { outputFiles } = await build({ ...options, entryPoints: names, write: false, logLevel: "silent" });
  const site = Object.fromEntries(outputFiles.map(({ path, text }) => [`/${path.split(/[\\/]/).at(-1)}`, text]));
  const head = `<!doctype html><meta charset="utf-8"><style>${site["/snippet.css"] ?? ""}</style>`;
  const body =
    '<canvas></canvas><div id="map" style="height: 500px"></div><div id="legend"></div><output id="value"></output>';
  return { ...site, "/index.html": `${head}${body}<script type="module" src="snippet.js"></script>` };
}

describeInChromium("the manual's code", (open) => {
  const snippets = PAGES.flatMap((page) => contentsOf(page).inBrowsers.map((block) => ({ page, ...block })));

  test.for(snippets)("runs in a browser: $page:$line", async ({ page, language, code }, context) => {
    const { folder, save, adapt, inspect, served } = await prepare(page, context);
    const site = { ...served, "/cerquilho.csv": readFileSync(join(folder, "cerquilho.csv")) };
    if (language === "html") {
      Object.assign(site, { "/index.html": adapt(code), "/kriglet.min.js": readFileSync("dist/kriglet.min.js") });
    } else {
      save("snippet.js", `${withChecks(adapt(code))}\nglobalThis.finished = true;`);
      Object.assign(site, await bundledSite(folder, ["snippet.js", ...contentsOf(page).files.map(({ file }) => file)]));
    }
    const origin = await serve(site);
    const tab = await open("about:blank");
    // Requests to other hosts, such as those for a base map's tiles, never leave the browser.
    await tab.route(
      (url) => url.origin !== origin,
      (route) => route.abort(),
    );
    const failure = new Promise((resolve) => tab.on("pageerror", resolve));
    const finished = tab.goto(`${origin}/index.html`).then(async () => {
      if (language !== "html") await tab.waitForFunction(() => globalThis.finished);
      await inspect?.(tab);
    });
    expect(await Promise.race([failure, finished])).toBeUndefined();
  });
});
