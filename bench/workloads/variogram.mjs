import { allFinite, sameNumbers } from "../agreement.mjs";
import { scattered } from "../inputs.mjs";

/** The values as readings of the stations, day after day. */
function daily({ x, y }, value) {
  const column = (itemOf) => Float64Array.from(value, (_, i) => itemOf(i % x.length, Math.floor(i / x.length)));
  return { x: column((station) => x[station]), y: column((station) => y[station]), t: column((_, day) => day), value };
}

export default {
  variogram: {
    call: "variogram",
    options: () => ({ samples: scattered(20_000) }),
    answer: ({ curves: [{ distance, gamma, pairs }] }) => ({ distance, gamma, pairs }),
    peer: { name: "gstat", script: "gstat-variogram.R" },
    check: sameNumbers(1e-9),
    speedUp: 19,
  },
  "variogram-million": {
    call: "variogram",
    options: () => ({ samples: scattered(1_000_000), maxPairs: 250_000_000 }),
    answer: ({ curves: [{ gamma }] }) => ({ gamma }),
    check: allFinite,
    maxSeconds: 10,
  },
  "variogram-space-time": {
    call: "spaceTimeVariogram",
    options: () => ({ samples: daily(scattered(1000), scattered(1_000_000).value) }),
    answer: ({ gamma }) => ({ gamma: gamma[1] }),
    check: allFinite,
    maxSeconds: 10,
  },
};
