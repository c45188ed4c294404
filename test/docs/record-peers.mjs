// Runs the rows of docs/translating.md in gstat and PyKrige, and saves the results: node test/docs/record-peers.mjs
// It needs the peers as bench/README.md describes them. A row that is only a model is tried in ordinary kriging, and
// in three dimensions each borehole's number serves as its z.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { codeIn, RECORDED, rowsOf } from "./translations.js";

const inR = (rows) => `${codeIn("r")}
solid <- function(points, z) { p <- cbind(as.data.frame(points), z = z); sp::coordinates(p) <- ~ x + y + z; p }
report <- function(result) {
  if (inherits(result, "variogramModel") && is.null(attr(result, "SSErr"))) {
    result <- if (any(result$anis2 != 1)) krige(seam ~ 1, solid(d, d$id), solid(at, c(30, 50)), result)
      else krige(seam ~ 1, d, at, result)
  }
  numbers <- if (inherits(result, "variogramModel")) list(result$psill, result$range[2])
    else if (inherits(result, "gstatVariogram")) lapply(result[c("np", "dist", "gamma")], head, 4)
    else lapply(result@data[1:2], head, 4)
  cat("result", jsonlite::toJSON(unname(numbers), digits = NA), "\\n")
}
${rows.map(({ theirs }) => `report(${theirs})`).join("\n")}`;

function pythonCall({ theirs }) {
  if (!theirs.startsWith('"')) return theirs;
  if (!theirs.includes("_z=")) return `OrdinaryKriging(*data, ${theirs}).execute(*at)`;
  return `OrdinaryKriging3D(d["x"], d["y"], d["id"], d["seam"], ${theirs}).execute(*at, [30.0, 50.0])`;
}

const inPython = (rows) => `${codeIn("python")}
${rows.map((row) => `print("result", [np.ravel(part).tolist() for part in ${pythonCall(row)}])`).join("\n")}`;

function record(peer, scriptFor, command, words) {
  const rows = rowsOf(peer);
  const output = execFileSync(command, words, { input: scriptFor(rows), cwd: "examples/cerquilho", encoding: "utf8" });
  const rounded = (_, value) => (typeof value === "number" ? Number(value.toPrecision(9)) : value);
  const results = [...output.matchAll(/^result (.+)$/gm)].map(([, list]) => JSON.parse(list, rounded));
  return Object.fromEntries(rows.map(({ theirs }, i) => [theirs, results[i]]));
}

const gstat = record("gstat", inR, "Rscript", ["-"]);
const PyKrige = record("PyKrige", inPython, process.env.KRIGLET_PYTHON ?? "python3", ["-"]);
writeFileSync(RECORDED, JSON.stringify({ gstat, PyKrige }));
