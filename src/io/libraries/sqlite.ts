// SQLite, with its WebAssembly inlined. sql.js's build for browsers is the one that loads no module of Node, and it runs
// there too.
import type { SqlJsStatic } from "sql.js";
import startSqlite from "sql.js/dist/sql-wasm-browser.js";
import base64 from "sql.js/dist/sql-wasm-browser.wasm";
import { KrigletError } from "../../checks/errors.js";

let started: Promise<SqlJsStatic> | undefined;

async function start(): Promise<SqlJsStatic> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  // Compiled here, since sql.js would print its failure.
  const module = await WebAssembly.compile(bytes).catch(() => {
    const cause = "Reading a GeoPackage needs WebAssembly, which may not be compiled here.";
    throw new KrigletError("wasm-unavailable", "", cause, "Allow 'wasm-unsafe-eval' in the Content-Security-Policy.");
  });
  return startSqlite({
    instantiateWasm: (imports, done) => void WebAssembly.instantiate(module, imports).then(done) as undefined,
  });
}

export const loadSqlite = (): Promise<SqlJsStatic> => (started ??= start());
