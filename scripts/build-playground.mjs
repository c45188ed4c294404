// Writes dist/playground.html: the page with its style, its script, its worker and the example all inside it.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { bundleAsText, inlinedFiles } from "./inline.mjs";
import { thirdPartyNotices } from "./notices.mjs";

const bundle = (entry, constants) => bundleAsText(`src/playground/${entry}`, constants);
const hashOf = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

export async function buildPlayground(threadConstants) {
  const style = await bundle("page/style.css");
  const code = await bundle("page/main.ts", {
    WORKER_SOURCE: await bundle("worker/main.ts", threadConstants),
    CERQUILHO: readFileSync("examples/cerquilho/cerquilho.csv", "utf8"),
  });
  // esbuild escapes the closing tag of a script, but an opening comment would also mislead the HTML parser.
  const script = code.replaceAll("<!--", "\\x3C!--");
  // The policy allows no connection at all, so the browser itself sees to it that data stay in the page.
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)} 'wasm-unsafe-eval'`,
    `style-src ${hashOf(style)}`,
    "worker-src blob:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  // The page is passed around alone, so it carries the licences of what it bundles.
  const licences = `${readFileSync("LICENSE", "utf8")}\n${thirdPartyNotices(inlinedFiles)}`.replace(/-(?=-)/g, "- ");
  const page = readFileSync("src/playground/page/index.html", "utf8")
    .replace("{{policy}}", () => policy.join("; "))
    .replace('<link rel="stylesheet" href="style.css" />', () => `<style>${style}</style>`)
    .replace('<script src="main.js"></script>', () => `<script>${script}</script>`);
  writeFileSync("dist/playground.html", `${page}<!--\n${licences}-->\n`);
}
