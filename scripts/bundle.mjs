// From src/ to the code and the types in dist/. The entry points are those of package.json, and dist/NAME.js is built from
// src/NAME.ts. To add kriglet/NAME, name its files in `exports` and `typesVersions`; to add a command, in `bin`.
// `dependencies` stay outside. Development dependencies that src/ imports are bundled, since most of them are ES modules
// only, which Node 20 cannot `require` before 20.19.
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "rolldown";
import { buildPlayground } from "./build-playground.mjs";
import { coreInParts } from "./core-parts.mjs";
import { bundleAsText, definitionsOf, inlinedFiles, threadConstants } from "./inline.mjs";
import { thirdPartyNotices } from "./notices.mjs";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

function entriesFor(files) {
  const names = files.map((file) => /dist\/(.+)\.js$/.exec(file)[1]);
  return Object.fromEntries(names.map((name) => [name, `src/${name}.ts`]));
}

const exported = (condition) =>
  entriesFor(Object.values(manifest.exports).flatMap((entry) => entry.import?.[condition] ?? []));
const libraries = { ...exported("default"), ...exported("node") };
const dependencies = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

/** For Node, and for pages with no bundler: a few files, which load quickly. Entry points share chunks, and so one core. */
const chunks = (input, format, extension) => ({
  input,
  output: {
    dir: "dist",
    format,
    entryFileNames: `[name].${extension}`,
    chunkFileNames: `chunk-[hash].${extension}`,
    // Each file takes Node some milliseconds to load, so all that the main entry imports goes into one.
    codeSplitting: { groups: [{ name: "main", test: /[\\/]src[\\/]index\.ts$/ }] },
    esModule: true,
    comments: false,
    // Parsing is most of the time of an import. Engines read ASCII and short local names quickest.
    minify: { compress: false, mangle: { toplevel: false }, codegen: { removeWhitespace: false, asciiOnly: true } },
  },
});

/** For bundlers, which pick the "module" condition: a file for each source file, so that they drop those not used. */
const modules = {
  input: libraries,
  // Either of these would leave imports that bind no name, which other bundlers warn of.
  treeshake: { moduleSideEffects: false },
  optimization: { inlineConst: false },
  output: {
    dir: "dist/modules",
    preserveModules: true,
    preserveModulesRoot: "src",
    // npm would leave a folder named node_modules out of the package.
    entryFileNames: ({ name }) =>
      `${name
        .replace(/^.*node_modules/, "vendor")
        .replace(/^.*\bbuild\//, "core/")
        .replace(/^.*\bdata\//, "projection/")}.js`,
  },
};

/** Writes one form of the package, and returns the files that went into it. Lines and functions' names stay, for errors. */
async function write(form, constants) {
  const { output } = await build({
    platform: "neutral",
    external: (id) => id.startsWith("node:") || dependencies.some((name) => `${id}/`.startsWith(`${name}/`)),
    // fflate's build for Node loads "module", which bundlers for browsers cannot resolve.
    resolve: { mainFields: ["module", "main"], alias: { fflate$: "fflate/browser" } },
    moduleTypes: { ".wasm": "base64" },
    transform: { target: "es2022", define: definitionsOf(constants) },
    experimental: { attachDebugInfo: "none" },
    checks: { pluginTimings: false },
    ...form,
  });
  return output.flatMap(({ moduleIds = [] }) => moduleIds);
}

export async function writeCode() {
  const constants = await threadConstants();
  const commands = Object.values(manifest.bin);
  const forms = [
    chunks({ ...libraries, ...entriesFor(commands) }, "esm", "js"),
    chunks(libraries, "cjs", "cjs"),
    { ...modules, plugins: [await coreInParts()] },
  ];
  const bundled = await Promise.all(forms.map((form) => write(form, constants)));
  for (const file of commands) chmodSync(file, 0o755);

  const banner = `/*! kriglet ${manifest.version} | MIT | bundled code: see THIRD-PARTY-NOTICES.txt */\n`;
  writeFileSync(manifest.unpkg, banner + (await bundleAsText("src/index.ts", {}, { globalName: "kriglet" })));
  await buildPlayground(constants);
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", thirdPartyNotices([...bundled.flat(), ...inlinedFiles]));
}

export async function writeTypes() {
  const tsup = await import("tsup");
  await tsup.build({ entry: exported("default"), format: ["esm", "cjs"], dts: { only: true }, silent: true });
  writeFileSync("dist/core-wasm.d.cts", "declare const compiled: WebAssembly.Module;\nexport = compiled;\n");
}
