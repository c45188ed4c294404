declare module "sql.js/dist/sql-wasm-browser.js" {
  import startSqlite from "sql.js";
  export default startSqlite;
}

/** The build inlines such a file as base 64. */
declare module "*.wasm" {
  const base64: string;
  export default base64;
}
