// Calls with no model, each held to a multiple of the time of `local-2d`.
import { readFileSync } from "node:fs";
import { allFinite } from "../agreement.mjs";
import { scattered, Unavailable } from "../inputs.mjs";
import kriging from "./kriging.mjs";

/** Land surface temperature under a cloud mask (Heaton and others 2019), as CSV with the columns lon, lat, value and set. */
function satellite() {
  const file = process.env.KRIGLET_SATELLITE;
  if (!file) throw new Unavailable("the satellite image needs --satellite FILE");
  const rows = readFileSync(file, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const column = (set, index) => rows.filter((row) => row[3] === set).map((row) => Number(row[index]));
  const [samples, targets] = ["train", "test"].map((set) => ({ x: column(set, 0), y: column(set, 1) }));
  return { samples: { ...samples, value: column("train", 2) }, targets, geographic: true };
}

const peer = { name: "local-2d", call: "krige", options: kriging["local-2d"].options };

export default {
  "automatic-200": { call: "fitModel", options: () => ({ samples: scattered(200) }), peer, speedUp: 2 },
  satellite: {
    call: "krige",
    options: satellite,
    answer: ({ estimate, variance }) => ({ estimate, variance }),
    check: allFinite,
    peer,
    speedUp: 1 / 10,
  },
  "likelihood-million": {
    call: "fitModel",
    options: () => ({ samples: scattered(1_000_000), method: "likelihood", type: "exponential", anisotropy: false }),
    maxMegabytes: 1000,
  },
};
