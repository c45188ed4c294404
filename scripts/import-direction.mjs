// An ESLint rule: imports in src/ run one way, as docs/architecture.md describes.
import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

const SOURCE = fileURLToPath(new URL("../src", import.meta.url));

/** From the bottom up, by the start of a path in src/. A layer may import itself and all before it. */
const LAYERS = [
  ["data/errors.", "data/warnings.", "data/limits.", "data/options.", "data/columns."],
  ["core/"],
  ["data/"],
  ["grids/"],
  ["estimation/engine/"],
  ["variography/"],
  ["distributions/"],
  ["estimation/"],
  ["simulation/"],
  ["index."],
  ["io/"],
  ["plot/"],
  ["parallel/"],
  ["cluster/"],
  ["playground/"],
  ["cli/"],
];

const layerOf = (path) => LAYERS.findIndex((starts) => starts.some((start) => path.startsWith(start)));
const inSource = (file) => relative(SOURCE, file).split(sep).join("/");

export const importDirection = {
  meta: {
    messages: {
      upward: "{{from}} lies below {{to}}, and may not import it. Move what both need to a lower layer.",
      unplaced: "{{from}} is in no layer. Give its folder a place in scripts/import-direction.mjs.",
    },
  },
  create(context) {
    const from = inSource(context.filename);
    if (layerOf(from) < 0)
      return { Program: (node) => context.report({ node, messageId: "unplaced", data: { from } }) };

    function check({ source, importKind }) {
      if (!source?.value?.startsWith(".")) return;
      const to = inSource(resolve(dirname(context.filename), source.value));
      // The core's tiles are cut from targets, whose types it may name.
      const isExempt = importKind === "type" && from.startsWith("core/") && to.startsWith("data/");
      if (layerOf(to) > layerOf(from) && !isExempt)
        context.report({ node: source, messageId: "upward", data: { from, to } });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
