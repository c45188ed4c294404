// The rows of docs/translating.md that put a peer's code beside ours.
import { blocksOf, textOf } from "./markdown.js";

export const PAGE = "docs/translating.md";

/** What the peers gave, by the code in a row's first cell. record-peers.mjs writes it. */
export const RECORDED = "test/docs/peer-results.json";

export function rowsOf(peer) {
  const section = textOf(PAGE)
    .split(/^## /m)
    .find((text) => text.startsWith(`${peer}\n`));
  return [...section.matchAll(/^\| `([^`]+)` +\| `([^`]+)` +\|$/gm)].map(([, theirs, ours]) => ({ theirs, ours }));
}

export const codeIn = (language) =>
  blocksOf(PAGE)
    .filter((block) => block.language === language)
    .map(({ code }) => code)
    .join("\n");
