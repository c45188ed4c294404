import { allFinite, sameNumbers } from "../agreement.mjs";
import { germanAir } from "../inputs.mjs";

/** gstat kriges one target in so many, and its time is multiplied by that. */
const EVERY = 97;
const DAYS = 30;

/** The maps are of six in the morning, since at midnight the days before and after tie for the last neighbour. */
function month() {
  const samples = germanAir(DAYS);
  const times = Array.from({ length: DAYS }, (_, day) => samples.t[0] + day + 0.25);
  const structures = [
    { type: "nugget", sill: 4 },
    { type: "spherical", sill: 15, scale: 70_000 },
    { type: "exponential", sill: 10, scale: null, timeScale: 1 },
    { type: "spherical", sill: 90, scale: 1_000_000, timeScale: 1_000_000 / 180_000 },
  ];
  return {
    samples,
    targets: { origin: [290_000, 5_250_000], spacing: [13_000, 17_000], size: [50, 50], times },
    model: { nugget: 7, structures },
    search: { maxPoints: 50, distancePerTime: 180_000, nearestOnly: true },
  };
}

const some = (map) => map.filter((_, target) => target % EVERY === 0);

export default {
  "space-time": {
    call: "krige",
    options: month,
    answer: ({ estimate, variance }) => ({ estimate: some(estimate), variance: some(variance) }),
    peer: {
      name: "gstat",
      script: "gstat-space-time.R",
      options: () => ({ ...month(), every: EVERY }),
      share: 1 / EVERY,
    },
    check: sameNumbers(1e-9),
    speedUp: 100,
  },
  "space-time-automatic": {
    call: "krige",
    options: () => ({ ...month(), model: undefined, search: undefined }),
    answer: ({ estimate, variance }) => ({ estimate, variance }),
    check: allFinite,
  },
};
