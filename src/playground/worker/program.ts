// The Node program that does what the page has done.
import type { SettledRequest } from "../protocol.js";
import type { PlacedBoundary } from "./boundary.js";
import { call } from "./code.js";
import type { MethodRun, ShownMap } from "./methods.js";
import type { Download } from "./output.js";
import { sampleOptions } from "./prepare.js";
import { openingOf } from "./sources.js";

interface Steps {
  site?: PlacedBoundary;
  /** What makes `targets` and `model`. */
  middle: string[];
  outcome: MethodRun;
  layer: ShownMap;
  output: Download;
}

export function programOf(request: SettledRequest, { site, middle, outcome, layer, output }: Steps): string {
  const names = ["gridAround", outcome.name, ...(layer.lines.length > 1 ? ["summarize"] : [])];
  return [
    "// Save as map.mjs beside the data, then: npm install kriglet && node map.mjs",
    'import { readFileSync, writeFileSync } from "node:fs";',
    `import { ${names.join(", ")} } from "kriglet";`,
    `import { ${site ? "openBoundary, " : ""}openTable, toSamples, ${output.writer} } from "kriglet/io";`,
    ...(site?.isMoved || output.isMoved ? ['import { reproject } from "kriglet/projection";'] : []),
    "",
    `const table = ${openingOf("openTable", request.source, "samples", request.reading)};`,
    `const { samples } = ${call("toSamples", ["table"], sampleOptions(request.columns))};`,
    ...(site?.lines ?? []),
    ...middle,
    outcome.line,
    ...layer.lines,
    ...output.lines,
    "",
  ].join("\n");
}
