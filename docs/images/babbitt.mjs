// Takes the pictures of docs/resource-estimate.md from what examples/babbitt/estimate.mjs has written.
//
//     node docs/images/babbitt.mjs output/babbitt
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { combinePlots } from "kriglet/plot";

const read = (name) => readFileSync(join(process.argv[2], name), "utf8");
const save = (name, svg) => writeFileSync(new URL(`babbitt-${name}.svg`, import.meta.url), svg);
const figures = [...read("blocks.html").matchAll(/<figure>(.*?)<\/figure>/gs)].map(([, svg]) => svg);
const titled = (title) => figures.filter((svg) => svg.includes(`>${title}<`));

save("grades", read("grades.svg"));
save("sections", titled("Estimate and holes")[0]);
save("swaths", combinePlots({ plots: titled("Swath").slice(1), columns: 2 }));
