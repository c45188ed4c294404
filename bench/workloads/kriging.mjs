import { allFinite, sameNumbers } from "../agreement.mjs";
import { clustered, drillHoles, gridOf, randomPoints, scattered } from "../inputs.mjs";

const kriging = {
  call: "krige",
  answer: ({ estimate, variance }) => ({ estimate, variance }),
  check: sameNumbers(1e-9),
};
const gstat = { name: "gstat", script: "gstat-krige.R" };

const orebody = {
  nugget: 0.05,
  structures: [
    { type: "spherical", sill: 0.6, range: [200, 100, 40], azimuth: 30 },
    { type: "exponential", sill: 0.4, range: [600, 600, 90] },
  ],
};

function inPlan(locations) {
  const options = () => {
    const [samples, targets] = locations();
    const model = { nugget: 0.05, structures: [{ type: "spherical", sill: 1, range: [300, 150], azimuth: 30 }] };
    return { samples, targets, model, search: { maxPoints: 32 } };
  };
  return { ...kriging, options, peer: gstat };
}

export default {
  "local-2d": { ...inPlan(() => [scattered(10_000), gridOf(500, 500)]), speedUp: 7 },
  "local-scattered": inPlan(() => [scattered(10_000), randomPoints(100_000)]),
  "local-clustered": inPlan(() => [clustered(10_000), gridOf(300, 300)]),
  "local-3d": {
    ...kriging,
    options: () => ({
      samples: drillHoles(1000, 50),
      targets: gridOf(100, 100, 25),
      model: orebody,
      search: { maxPoints: 24 },
    }),
    peer: gstat,
    speedUp: 7,
  },
  global: {
    ...kriging,
    options: () => ({
      samples: scattered(2000),
      targets: gridOf(100, 100),
      model: { nugget: 0.05, structures: [{ type: "exponential", sill: 1, range: 400 }] },
      search: "all",
    }),
    peer: { name: "PyKrige", script: "pykrige_ordinary.py" },
    speedUp: 1,
  },
  "million-samples": {
    ...kriging,
    options: () => ({
      samples: drillHoles(10_000, 100),
      targets: gridOf(250, 200, 100),
      model: orebody,
      search: { maxPoints: 24 },
    }),
    check: allFinite,
    maxMegabytes: 700,
  },
};
