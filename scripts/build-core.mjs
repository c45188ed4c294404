// Compiles assembly/ into build/: the wasm, the same bytes as text, and the types of its exports and enums.
// KRIGLET_CORE picks a target of asconfig.json: "checked" tests every index, "profile" keeps function names.
// `--checked` puts the former in build/checked/ for the tests, and leaves the core that the package is built from.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { compile } from "./compile.mjs";
import { fingerprint, whenStale } from "./stamps.mjs";
import { customSection, withSectionAfterExports } from "./wasm-format.mjs";

const { resolve } = createRequire(import.meta.url);
const [target, folder] = process.argv.includes("--checked")
  ? ["checked", "build/checked"]
  : [process.env.KRIGLET_CORE ?? "release", "build"];
process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** Each target keeps what the compiler wrote, so that going back to it is quick. */
const compiled = `build/targets/${target}`;

const BINDINGS = "as-bind_bindings";

const arrayFor = (type) =>
  ({ f64: "Float64Array", i32: "Int32Array", u8: "Uint8Array" })[/\/Block<(\w+)>$/.exec(type)?.[1]];

/**
 * as-bind's list of types, with only the kinds that src/core/marshalling.ts tells apart. So it weighs a third, where it
 * stands next to the exports, whose names it repeats.
 */
function slimmed({ importedFunctions, exportedFunctions }) {
  const kindOf = (type) => arrayFor(type) ?? (type.startsWith("assembly/") ? "handle" : "number");
  const slim = Object.entries(exportedFunctions).map(([name, { returnType, parameters }]) => [
    name,
    { returnType: kindOf(returnType), parameters: parameters.map(kindOf) },
  ]);
  return JSON.stringify({ importedFunctions, exportedFunctions: Object.fromEntries(slim) });
}

/** The TypeScript type that stands for an AssemblyScript one, as src/core/marshalling.ts converts it. */
function typeFor(name, isParameter) {
  const array = arrayFor(name);
  if (array) return isParameter ? `${array} | Resident<${array}>` : array;
  if (name.startsWith("assembly/")) return `Handle<"${name.split("/").at(-1)}">`;
  if (name === "bool") return isParameter ? "boolean" : "0 | 1";
  if (name === "void") return name;
  if (/^[iuf](32|size)$|^f64$/.test(name)) return "number";
  throw new Error(`The core's boundary cannot pass a ${name}`);
}

/** as-bind's section of the module has the types of the exports, and the compiler's declarations name their parameters. */
function declareExports({ exportedFunctions }) {
  const signatures = readFileSync(`${compiled}.txt`, "utf8");
  const methods = Object.entries(exportedFunctions).map(([name, types]) => {
    const names = new RegExp(`function ${name}\\((.*)\\)`).exec(signatures)[1].match(/\w+(?=:)/g);
    const parameters = types.parameters.map((type, i) => `${names[i]}: ${typeFor(type, true)}`);
    return `  ${name}(${parameters.join(", ")}): ${typeFor(types.returnType, false)};\n`;
  });
  return `import type { Handle, Resident } from "../src/core/marshalling.js";\nexport interface CoreExports {\n${methods.join("")}}\n`;
}

/** Each enum that the core exports, as a table with the spelling of options: `SAMPLING["latin-hypercube"]`. */
function declareEnums() {
  const files = readdirSync("assembly", { recursive: true }).filter((file) => file.endsWith(".ts"));
  const source = files.sort().map((file) => readFileSync(`assembly/${file}`, "utf8").replace(/\/\*.*?\*\//gs, ""));
  const words = (name) => name.split(/(?=[A-Z])/);
  const tables = [...source.join("").matchAll(/^export const enum (\w+) \{([\w\s,]+)\}/gm)].map(([, name, members]) => {
    const codes = members.match(/\w+/g).map((member, code) => [words(member).join("-").toLowerCase(), code]);
    return `export const ${words(name).join("_").toUpperCase()} = ${JSON.stringify(Object.fromEntries(codes))} as const;\n`;
  });
  return tables.join("");
}

function writeText(file, name, text) {
  writeFileSync(`${folder}/${file}.ts`, `export const ${name}: string = "${text}";\n`);
}

const inputs = ["assembly", "asconfig.json", "scripts/compile.mjs", "scripts/compiler-patches.cjs"];
const stamp = fingerprint(inputs, target);

await whenStale(`${compiled}.stamp`, stamp, () => {
  console.error("Compiling the WebAssembly core...");
  mkdirSync("build/targets", { recursive: true });
  const flags = ["--target", target, "--transform", resolve("as-bind"), "--tsdFile", `${compiled}.txt`];
  compile(`${compiled}.wasm`, flags, target);
});

await whenStale(
  `${folder}/core.stamp`,
  fingerprint(["scripts/build-core.mjs", "scripts/wasm-format.mjs"], stamp),
  () => {
    // `init` tells this build of the core from any other by an empty section of this name.
    const name = `kriglet-${stamp.slice(0, 16)}`;
    const raw = readFileSync(`${compiled}.wasm`);
    const types = JSON.parse(Buffer.from(WebAssembly.Module.customSections(new WebAssembly.Module(raw), BINDINGS)[0]));
    const bytes = Buffer.concat([withSectionAfterExports(raw, BINDINGS, slimmed(types)), customSection(name)]);
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${folder}/core.wasm`, bytes);
    writeText("core-stamp", "CORE_STAMP", name);
    writeText("core-base64", "CORE_BASE64", bytes.toString("base64"));
    writeFileSync(`${folder}/core-exports.ts`, declareExports(types));
    writeFileSync(`${folder}/core-enums.ts`, declareEnums());
  },
);
