// The licence notices of the code that is bundled into dist/.
import { readdirSync, readFileSync } from "node:fs";

const read = (file) => readFileSync(file, "utf8");

function licenceIn(folder, name) {
  if (name === "seedrandom") {
    // Only its Alea generator is bundled, which has an author and a notice of its own.
    const source = read(`${folder}/lib/alea.js`);
    return source.slice(0, source.indexOf("(function")).replace(/^\/\/ ?/gm, "");
  }
  const files = readdirSync(folder).filter((entry) => /^(licen[cs]e|notice)/i.test(entry));
  const texts = files.sort().map((file) => read(`${folder}/${file}`));
  return texts.join("\n") || `Licence: ${JSON.parse(read(`${folder}/package.json`)).license}`;
}

/** A notice for each package that one of the bundled `files` belongs to. */
export function thirdPartyNotices(files) {
  // AssemblyScript's runtime and standard library are compiled into the core.
  const folders = new Map([["assemblyscript", "node_modules/assemblyscript"]]);
  for (const file of files) {
    const [folder, name] = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file.replaceAll("\\", "/")) ?? [];
    if (name) folders.set(name, folder);
  }
  const section = (name) => `${name}\n${"=".repeat(name.length)}\n\n${licenceIn(folders.get(name), name).trim()}\n`;
  const sections = [...folders.keys()].sort().map(section);
  if ([...files].some((file) => /(?:^|[\\/])data[\\/](?:epsg|degree-codes)\.js$/.test(file)))
    sections.push(`EPSG\n====\n\n${read("data/NOTICE.txt")}`);
  return ["The files in this folder include code from the projects below.\n", ...sections].join("\n");
}
