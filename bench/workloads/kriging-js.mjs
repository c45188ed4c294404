// Against the npm package @sakitam-gis/kriging. Both sides fit an exponential model to 1,000 samples, solve one system of
// them all, and estimate a grid with no variances. The peer's numbers are not ordinary kriging's, so only times count.
import { createRequire } from "node:module";
import { gridOf, scattered } from "../inputs.mjs";

const PACKAGE = "@sakitam-gis/kriging";
const require = createRequire(import.meta.url);

function withKriglet({ samples, targets }, { fitVariogram, krige, variogram }) {
  return () => {
    const { model } = fitVariogram({ variogram: variogram({ samples }), type: "exponential" });
    return krige({ samples, targets, model, search: "all", variance: false });
  };
}

function withPeer({ samples, targets: { origin, spacing, size } }) {
  const { train, predict } = require(PACKAGE);
  const along = (axis, index) => origin[axis] + spacing[axis] * index;
  return () => {
    // No measurement error, and the prior that its documentation suggests.
    const trained = train(samples.value, samples.x, samples.y, "exponential", 0, 100);
    const at = (_, cell) => predict(along(0, cell % size[0]), along(1, Math.floor(cell / size[0])), trained);
    return { estimate: Float64Array.from({ length: size[0] * size[1] }, at) };
  };
}

const versions = () => ({ [PACKAGE]: require(`${PACKAGE}/package.json`).version });

function onGridOf(side) {
  const options = () => ({ samples: scattered(1000), targets: gridOf(side, side) });
  return { options, prepare: withKriglet, peer: { name: PACKAGE, options, prepare: withPeer, versions } };
}

export default {
  // With one cell the time is that of the peer's `train`.
  "kriging-js-train": { ...onGridOf(1), speedUp: 100 },
  "kriging-js-map": onGridOf(100),
};
