// A call of each family of methods that has a moving neighbourhood, given kriglet and `{ samples, targets }`.

const structure = { type: "spherical", range: 300 };
const model = { nugget: 0.1, structures: [{ ...structure, sill: 0.9 }] };
const search = { maxPoints: 16 };
const thresholds = [-1, 0, 1];

const correlated = (sill) => [
  [sill, sill / 2],
  [sill / 2, sill],
];
const coregionalization = { nugget: correlated(0.1), structures: [{ ...structure, sill: correlated(0.9) }] };

/** Every other sample, from `first` on. */
const halfOf = (samples, first) =>
  Object.fromEntries(Object.entries(samples).map(([name, column]) => [name, column.filter((_, i) => i % 2 === first)]));

const calling = (name, options) => (kriglet, data) => () => kriglet[name]({ ...data, search, ...options });

export const METHODS = {
  kriging: calling("krige", { model }),
  sectors: calling("krige", { model, search: { maxPerSector: 3 } }),
  "cross-validation": (kriglet, { samples }) => calling("crossValidate", { model })(kriglet, { samples }),
  cokriging: (kriglet, { samples, targets }) =>
    calling("cokrige", { model: coregionalization })(kriglet, {
      samples: [halfOf(samples, 0), halfOf(samples, 1)],
      targets,
    }),
  indicator: calling("indicatorKrige", { model, thresholds }),
  "multi-gaussian": calling("multiGaussianKrige", { model, thresholds }),
  disjunctive: calling("disjunctiveKrige", { model, thresholds }),
  multiquadric: calling("multiquadric", {}),
  "gaussian-simulation": calling("simulateGaussian", { model, seed: 1 }),
  "indicator-simulation": calling("simulateIndicator", { model, thresholds, seed: 1 }),
  "turning-bands": calling("simulateTurningBands", { model, seed: 1 }),
  spectral: calling("simulateSpectral", { model, seed: 1 }),
};
