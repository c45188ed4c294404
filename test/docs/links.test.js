import { existsSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { anchorsOf, linksOf, PAGES } from "./markdown.js";

function follow(page, link) {
  const [path, anchor] = link.split("#");
  return { file: path ? posix.join(posix.dirname(page), path) : page, anchor };
}

test("every link leads to a file, and to a heading in it", () => {
  const leadsSomewhere = ({ file, anchor }) => existsSync(file) && (!anchor || anchorsOf(file).includes(anchor));
  const broken = PAGES.flatMap((page) =>
    linksOf(page)
      .filter((link) => !leadsSomewhere(follow(page, link)))
      .map((link) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test("the README leads to every page of the docs", () => {
  const linked = linksOf("README.md").map((link) => follow("README.md", link).file);
  expect(PAGES.filter((page) => page.startsWith("docs/") && !linked.includes(page))).toEqual([]);
});
