// The Node program that does what the page has done.

/** The functions that it may call, by the entry that has them. */
const ENTRIES = {
  kriglet: ["gridAround", "krige", "multiquadric", "indicatorKrige", "simulateGaussian", "summarize"],
  "kriglet/io": [
    ...["openBoundary", "openTable", "toSamples", "contourLines"],
    ...["writeAsciiGrid", "writeCsv", "writeGeoTiff", "writeGslib", "writeModel", "writeVtk"],
  ],
  "kriglet/projection": ["reproject"],
};

export function programOf(lines: string[]): string {
  const imports = Object.entries(ENTRIES).flatMap(([entry, names]) => {
    const called = names.filter((name) => lines.some((line) => line.includes(`${name}({`)));
    return called.length ? `import { ${called.join(", ")} } from "${entry}";` : [];
  });
  return [
    "// Save as map.mjs beside the data, then: npm install kriglet && node map.mjs",
    'import { readFileSync, writeFileSync } from "node:fs";',
    ...imports,
    "",
    ...lines,
    "",
  ].join("\n");
}
