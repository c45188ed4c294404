import { allFinite, sameStatistics } from "../agreement.mjs";
import { drillHoles, gridOf, walkerLakeSimulation } from "../inputs.mjs";

const simulation = {
  answer: ({ realizations }) => ({ realizations }),
  peer: { name: "gstat", script: "gstat-simulate.R" },
  check: sameStatistics([260, 300]),
};

function gaussian(realizations, speedUp, path) {
  const options = () => ({ ...walkerLakeSimulation(0.3, 0.7), realizations, path });
  return { ...simulation, call: "simulateGaussian", options, speedUp };
}

function offNodes() {
  const options = gaussian(1).options();
  return { ...options, targets: { ...options.targets, origin: [1.3, 1.4] } };
}

function highOrLow() {
  const options = walkerLakeSimulation(0.07, 0.18);
  options.samples.value = options.samples.value.map((grade) => (grade > 225 ? 1 : 0));
  return { ...options, categories: [0, 1], method: "simple", realizations: 20 };
}

/** A hundred realizations of four million nodes, of which only one value each is kept. */
function streamed(options, { simulateGaussian }) {
  return () => {
    const middles = [];
    simulateGaussian({ ...options, onRealization: (values) => middles.push(values[values.length / 2]) });
    return { middles: Float64Array.from(middles) };
  };
}

export const deposit = () => ({
  samples: drillHoles(100, 20),
  targets: gridOf(200, 200, 100),
  model: { nugget: 0.1, structures: [{ type: "spherical", sill: 0.9, range: [200, 100, 40], azimuth: 30 }] },
  search: { maxPoints: 8, maxNodes: 24 },
  realizations: 100,
  seed: 1,
});

export default {
  "gaussian-1": gaussian(1, 25),
  // Walker Lake's samples lie on the nodes, which lets their covariances be looked up. Most samples do not.
  "gaussian-1-off-nodes": { ...gaussian(1), options: offNodes },
  "gaussian-100": gaussian(100, 45),
  // gstat still takes one path for all, so this has no figure to reach: it shows what a hundred solves cost.
  "gaussian-100-independent": gaussian(100, undefined, "independent"),
  "gaussian-streamed": {
    options: deposit,
    prepare: streamed,
    answer: (result) => result,
    check: allFinite,
    maxMegabytes: 2500,
  },
  "indicator-20": { ...simulation, call: "simulateIndicator", options: highOrLow, speedUp: 25 },
};
