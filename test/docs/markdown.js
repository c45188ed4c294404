// The manual's pages, and the code, headings and links in them.
import { readdirSync, readFileSync } from "node:fs";

const markdownIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`);

export const PAGES = ["README.md", ...markdownIn("docs"), ...markdownIn("examples")];

export const textOf = (page) => readFileSync(page, "utf8").replaceAll("\r\n", "\n");

const FENCED = /^(?:<!-- (?<note>.+) -->\n+)?(?<indent> *)```(?<language>.*)\n(?<code>[^]*?)^\k<indent>```$/gm;

/** A page's fenced blocks. `note` is the HTML comment above one, and `file` the name in a first line like `// app.js`. */
export function blocksOf(page) {
  const text = textOf(page);
  return [...text.matchAll(FENCED)].map((match) => {
    const { note = "", language, code } = match.groups;
    const line = text.slice(0, match.index + match[0].indexOf("```")).split("\n").length + 1;
    return { note, language, code, line, file: /^\/\/ ([\w-]+\.m?js)\n/.exec(code)?.[1] };
  });
}

export const proseOf = (page) => textOf(page).replace(FENCED, "");

/** The anchors that GitHub gives a page's headings. */
export function anchorsOf(page) {
  const seen = new Map();
  return [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) => {
    const anchor = heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-");
    const repeats = seen.get(anchor) ?? 0;
    seen.set(anchor, repeats + 1);
    return repeats ? `${anchor}-${repeats}` : anchor;
  });
}

/** The targets of a page's links and images, less those on other sites. */
export const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => target).filter((to) => !/^[a-z]+:/.test(to));
