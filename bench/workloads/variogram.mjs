import { allFinite, sameNumbers } from "../agreement.mjs";
import { scattered } from "../inputs.mjs";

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
};
