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

const map = inPlan(() => [scattered(10_000), gridOf(500, 500)]);

const PER_HOLE = 50;
const blockModel = () => ({
  samples: drillHoles(1000, PER_HOLE),
  targets: gridOf(100, 100, 25),
  model: orebody,
  search: { maxPoints: 24 },
});

/** A job with the options that `changeOf` gives, held to so many `times` the cost of the plain one. */
function atMost(times, changeOf, job = blockModel) {
  const options = (plain = job()) => ({ ...plain, ...changeOf(plain) });
  const peer = { name: "plain", call: "krige", options: job, answer: kriging.answer };
  return { ...kriging, options: () => options(), check: allFinite, peer, speedUp: 1 / times };
}

export default {
  "local-2d": { ...map, speedUp: 18 },
  "local-2d-quadrants": atMost(1.8, ({ search }) => ({ search: { ...search, maxPerSector: 8 } }), map.options),
  "local-scattered": inPlan(() => [scattered(10_000), randomPoints(100_000)]),
  "local-clustered": inPlan(() => [clustered(10_000), gridOf(300, 300)]),
  "local-3d": { ...kriging, options: blockModel, peer: gstat, speedUp: 14 },
  "local-3d-octants": atMost(1.5, ({ search }) => ({ search: { ...search, maxPerSector: 3 } })),
  "local-3d-per-hole": atMost(2, ({ samples, search }) => ({
    samples: { ...samples, group: samples.x.map((_, i) => Math.floor(i / PER_HOLE)) },
    search: { ...search, maxPerGroup: 4 },
  })),
  "local-3d-diagnostics": { ...atMost(1.5, () => ({ diagnostics: true })), check: sameNumbers(0) },
  "block-3d": {
    ...kriging,
    options: () => ({ ...blockModel(), targets: gridOf(50, 50, 10), block: { size: [20, 20, 10], points: [4, 4, 4] } }),
    peer: gstat,
    speedUp: 6,
  },
  matern: {
    ...kriging,
    options: () => ({
      samples: scattered(10_000),
      targets: gridOf(200, 200),
      model: { nugget: 0.05, structures: [{ type: "matern", sill: 1, range: 300, smoothness: 0.8 }] },
      search: { maxPoints: 32 },
    }),
    peer: gstat,
    speedUp: 25,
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
    speedUp: 1.2,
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
