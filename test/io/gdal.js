// GDAL's programs, in a folder of each test's own.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect } from "vitest";
import { scratchFolder } from "../package/folders.js";

/** Outside CI, the calling file's tests are skipped where GDAL is not installed. */
export function withGdal() {
  const hasGdal = spawnSync("gdalinfo", ["--version"]).status === 0;
  let folder;
  beforeEach(({ skip }) => {
    if (!hasGdal && !process.env.CI) skip("GDAL is not installed (Debian: gdal-bin)");
    folder = scratchFolder();
  });
  const pathOf = (name) => join(folder, name);
  return {
    pathOf,
    save: (name, content) => writeFileSync(pathOf(name), content),
    load: (name) => ({ data: readFileSync(pathOf(name)) }),
    /** A warning from GDAL counts as a failure. */
    gdal(command, ...more) {
      const [program, ...words] = command.split(" ");
      const { stdout, stderr, error } = spawnSync(program, [...words, ...more], { cwd: folder, encoding: "utf8" });
      expect([error, stderr]).toEqual([undefined, ""]);
      return stdout;
    },
  };
}
