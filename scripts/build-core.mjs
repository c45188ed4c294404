// Compiles assembly/ into build/: the wasm, the same bytes as a module, the types of its exports, and as-bind's runtime.
// KRIGLET_CORE picks a target of asconfig.json: "checked" tests every index, "profile" keeps function names.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { deflateAsync } from "@gfx/zopfli";
import { compile } from "./compile.mjs";
import { toText } from "./pack.mjs";
import { fingerprint, whenStale } from "./stamps.mjs";

const { resolve } = createRequire(import.meta.url);
const target = process.env.KRIGLET_CORE ?? "release";
const HEADER_BYTES = 8;
process.chdir(fileURLToPath(new URL("..", import.meta.url)));

function compileCore() {
  const flags = ["--target", target, "--transform", resolve("as-bind"), "--tsdFile", "build/signatures.txt"];
  return compile("build/core.wasm", flags, target);
}

/** Seven bits a byte, as WebAssembly writes sizes. */
const sizeBytes = (size) => (size < 128 ? [size] : [128 | (size & 127), ...sizeBytes(size >> 7)]);

function customSection(name, content) {
  const body = Buffer.concat([Buffer.from(sizeBytes(name.length)), Buffer.from(name + content)]);
  return Buffer.concat([Buffer.from([0, ...sizeBytes(body.length)]), body]);
}

/** There as-bind's section lies near the exports, whose names it repeats, and so deflates to less. */
const withSectionsInFront = (module, sections) =>
  Buffer.concat([module.subarray(0, HEADER_BYTES), ...sections, module.subarray(HEADER_BYTES)]);

const readBindings = () => JSON.parse(readFileSync("build/bindings.json", "utf8"));

/** as-bind's list of every export's types, under the names by which src/core/marshalling.ts converts them. */
function abridgedBindings() {
  const shorten = (type) => /\/Block<(\w+)>$/.exec(type)?.[1] ?? (type.startsWith("assembly/") ? "handle" : "plain");
  const { exportedFunctions } = readBindings();
  return JSON.stringify({ exportedFunctions }, (_, value) => (typeof value === "string" ? shorten(value) : value));
}

/** The TypeScript type that stands for an AssemblyScript one, as src/core/marshalling.ts converts it. */
function typeFor(name, isParameter) {
  const array = { f64: "Float64Array", i32: "Int32Array", u8: "Uint8Array" }[/\/Block<(\w+)>$/.exec(name)?.[1]];
  if (array) return isParameter ? `${array} | Resident<${array}>` : array;
  if (name.startsWith("assembly/")) return `Handle<"${name.split("/").at(-1)}">`;
  if (name === "bool") return isParameter ? "boolean" : "0 | 1";
  if (name === "void") return name;
  if (/^[iuf](32|size)$|^f64$/.test(name)) return "number";
  throw new Error(`The core's boundary cannot pass a ${name}`);
}

function declareExports() {
  const { exportedFunctions } = readBindings();
  const signatures = readFileSync("build/signatures.txt", "utf8");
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

/**
 * The parts of as-bind's runtime that read the types of the exports and convert arguments by them. The rest compiles and
 * instantiates, which src/core/ does itself, or converts types that the core never passes.
 */
function asBindRuntime() {
  const source = readFileSync(resolve("as-bind/dist/as-bind.esm.js"), "utf8");
  const parts = [
    ["function d(t,r,e)", "function b("],
    ["function w(t){", "function j("],
    ["function O(", "function U("],
    ["function x(", "class E"],
  ].map(([first, next]) => {
    const start = source.indexOf(first);
    const end = source.indexOf(next, start);
    if (start < 0 || end < 0) throw new Error(`as-bind has changed: "${first}" was not found`);
    return source.slice(start, end);
  });
  const names = "g as converters, O as bindExport, x as readTypes";
  return `// @ts-nocheck\nconst g = new Map(), A = new Set();\n${parts.join("\n")}\nexport { ${names} };\n`;
}

const scripts = ["build-core.mjs", "compile.mjs", "compiler-patches.cjs", "pack.mjs"];
const stamp = fingerprint(["assembly", "asconfig.json", ...scripts.map((name) => `scripts/${name}`)], target);
await whenStale("build/core.stamp", stamp, async () => {
  console.error("Compiling the WebAssembly core...");
  mkdirSync("build", { recursive: true });
  // `init` tells this build of the core from any other by an empty section of this name.
  const name = `kriglet-${stamp.slice(0, 16)}`;
  const bytes = withSectionsInFront(compileCore(), [
    customSection(name, ""),
    customSection("as-bind_bindings", abridgedBindings()),
  ]);
  const constants = Object.entries({
    CORE_STAMP: name,
    CORE_BYTE_LENGTH: bytes.length,
    // Deflated first, since gzip on the way to a browser would find little to gain in six-bit characters.
    CORE_TEXT: toText(await deflateAsync(bytes, { numiterations: 3 })),
    UNPACKER: compile("build/unpacker.wasm", ["--config", "assembly/unpacker/asconfig.json"]).toString("base64"),
  });
  writeFileSync("build/core.wasm", bytes);
  writeFileSync(
    "build/core-bytes.ts",
    constants.map(([key, value]) => `export const ${key}: ${typeof value} = ${JSON.stringify(value)};\n`).join(""),
  );
  writeFileSync("build/core-exports.ts", declareExports());
  writeFileSync("build/core-enums.ts", declareEnums());
  writeFileSync("build/as-bind.ts", asBindRuntime());
});
