// For bundlers, the core is cut in two: what `krige` can reach, and the rest. src/core/bytes-in-parts.ts joins them.
import { readFileSync, writeFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { deflateRawSync } from "node:zlib";
import { callGraphOf } from "./compile.mjs";
import { definitionsOf, filesBehind } from "./inline.mjs";
import { whenStale } from "./stamps.mjs";
import { functionsOf } from "./wasm-format.mjs";

/** A file counts as calling each export that its code so much as names, so that no way of calling one is missed. */
const wordsIn = (source) => new Set(source.replace(/^\s*(\/\/|\/\*\*|\* ).*/gm, "").match(/\w+/g));

async function callGraph() {
  await whenStale("build/calls.stamp", readFileSync("build/core.stamp", "utf8"), () =>
    writeFileSync("build/calls.json", JSON.stringify(callGraphOf("build/core.wasm"))),
  );
  return JSON.parse(readFileSync("build/calls.json", "utf8"));
}

function reachedFrom(roots, calls) {
  const reached = new Set(roots);
  for (const body of reached) for (const [caller, callee] of calls) if (caller === body) reached.add(callee);
  return reached;
}

/**
 * The module as runs of bytes, of the first part and of the second in turn. A moved body leaves its last byte, `end`,
 * since zeros before that are valid code: no locals, and then `unreachable`.
 */
function cut(bytes, movedBodies) {
  const borders = [0, ...movedBodies.flatMap(({ start, end }) => [start, end - 1]), bytes.length];
  return borders.slice(1).map((end, i) => bytes.subarray(borders[i], end));
}

const deflated = (runs) => deflateRawSync(Buffer.concat(runs), { level: 9, memLevel: 6 }).toString("base64");

/** A Rolldown plugin that inlines the parts, and has each module that needs the second one add it. */
export async function coreInParts() {
  const bytes = readFileSync("build/core.wasm");
  const { bodies, exported, started } = functionsOf(bytes);
  const { calls, indirect } = await callGraph();
  const kriging = (await filesBehind("krige")).filter((file) => file.startsWith("src/"));
  const named = wordsIn(kriging.map((file) => readFileSync(file, "utf8")).join("\n"));
  const roots = [...exported].filter(([name]) => named.has(name) || name.startsWith("__")).map(([, body]) => body);
  const reached = reachedFrom([...roots, ...started, ...indirect], calls);
  const moved = bodies.filter((_, body) => !reached.has(body));
  const runs = cut(bytes, moved);
  const [CORE_FOR_KRIGING, REST_OF_CORE] = [0, 1].map((part) => deflated(runs.filter((_, i) => i % 2 === part)));
  const texts = definitionsOf({ CORE_FOR_KRIGING, REST_OF_CORE, RUN_LENGTHS: runs.map(({ length }) => length) });

  // A pool takes `coreBytes` for its threads, which may run any method.
  const needRest = ["coreBytes", ...[...exported.keys()].filter((name) => !reached.has(exported.get(name)))];
  const addRest = `import { addRestOfCore } from ${JSON.stringify(resolve("src/core/bytes-rest.ts"))};addRestOfCore();`;
  return {
    name: "core-in-parts",
    resolveId: (id, importer) =>
      importer && resolve(importer, "..", id) === resolve("src/core/bytes.js")
        ? resolve("src/core/bytes-in-parts.ts")
        : undefined,
    transform(source, id) {
      const file = relative(".", id).replaceAll("\\", "/");
      if (file.startsWith("src/core/bytes-"))
        return source.replace(/^declare const (\w+): [^;]+/gm, (_, name) => `const ${name} = ${texts[name]}`);
      if (!file.startsWith("src/") || kriging.includes(file)) return undefined;
      const words = wordsIn(source);
      return needRest.some((name) => words.has(name)) ? addRest + source : undefined;
    },
  };
}
