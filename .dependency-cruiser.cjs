// Imports in src/ run one way and never in a circle, types included. docs/architecture.md says what each layer holds.

/** From the bottom up. A layer may import itself and all before it. */
const LAYERS = [
  "checks",
  "arrays",
  "core",
  "space",
  "grids",
  "wireframes",
  "samples",
  "models",
  "engine",
  "variography",
  "transforms",
  "drilling",
  "distributions",
  "fitting",
  "estimation",
  "simulation",
  "postprocess",
  "validation",
  "index",
  "methods",
  "projection",
  "io",
  "workflow",
  "plot",
  "parallel",
  "cluster",
  "report",
  "playground",
  "cli",
];

/** The same within src/cli/, whose main.ts comes last. */
const COMMAND_LAYERS = ["settings", "run", "input", "output", "commands", "main"].map((layer) => `cli/${layer}`);

const anyOf = (layers) => `^src/(${layers.join("|")})(/|\\.ts$)`;

const upward = [LAYERS, COMMAND_LAYERS].flatMap((layers) =>
  layers.slice(0, -1).map((layer, i) => ({
    name: "upward",
    comment: "Move what both need to a lower layer.",
    from: { path: anyOf([layer]) },
    to: { path: anyOf(layers.slice(i + 1)) },
  })),
);

const others = [
  { name: "circle", from: { path: "^src/" }, to: { circular: true } },
  { name: "in-no-layer", from: { path: "^src/", pathNot: anyOf(LAYERS) }, to: {} },
  { name: "in-no-layer", from: {}, to: { path: "^src/", pathNot: anyOf(LAYERS) } },
  { name: "core-only", from: { pathNot: "^src/core/" }, to: { path: "^build/core-|as-bind" } },
];

module.exports = {
  forbidden: [...upward, ...others].map((rule) => ({ severity: "error", ...rule })),
  options: { tsPreCompilationDeps: true, doNotFollow: "node_modules|^(build|data)/" },
};
