// The recorded calls whose results were wrong. All else that they return must stay as it was.

/** By title, the options that still give the release's numbers, as the manual says. */
export const OLD_OPTIONS = {
  ...Object.fromEntries(
    [
      "simulateGaussian: conditional",
      "simulateGaussian: unconditional, on independent paths",
      "simulateGaussian: midpoints on a mask",
      "simulateGaussian: local mean",
      "simulateGaussian: cosimulation",
      "simulateGaussian: 3D",
      "simulateIndicator: thresholds",
      "simulateIndicator: categories",
    ].map((title) => [title, { search: {} }]),
  ),
  "simulateIndicator: 3D": { search: {}, tails: { upper: { type: "linear" } } },
};

/** By title, the fields whose old numbers have no use. */
export const CORRECTED_FIELDS = {
  // A cut Hermite series gave means beyond the range of the samples.
  "multiGaussianKrige: points": /^result\.(estimate|conditionalVariance)\b/,
  "multiGaussianKrige: blocks": /^result\.(estimate|conditionalVariance)\b/,
  "comparePredictors: linear drift":
    /^result\.(conditionalExpectation\.estimate|advice\.rmse\.conditionalExpectation)\b/,
  // A covariate was counted again at every node.
  "simulateGaussian: collocated": /^result\.realizations\b/,
};
