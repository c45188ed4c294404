import { gridOf, scattered } from "../inputs.mjs";

const job = () => ({
  samples: scattered(10_000),
  targets: gridOf(500, 500),
  model: { nugget: 0.05, structures: [{ type: "spherical", sill: 0.95, range: [300, 150], azimuth: 30 }] },
  search: { maxPoints: 32 },
});

const peer = { name: "simple", call: "krige", options: () => ({ ...job(), mean: 0 }) };

// Both fit their usual anamorphosis, and give the cdf at its nine deciles beside the estimate and its variance.
export default {
  "multi-gaussian": { call: "multiGaussianKrige", options: job, peer, speedUp: 1 / 2 },
  disjunctive: { call: "disjunctiveKrige", options: job, peer, speedUp: 1 / 15 },
};
