import { sameNumbers } from "../agreement.mjs";
import { gridOf, scattered } from "../inputs.mjs";

const model = {
  nugget: [
    [0.05, 0.02],
    [0.02, 0.1],
  ],
  structures: [
    {
      type: "spherical",
      sill: [
        [1, 0.7],
        [0.7, 1],
      ],
      range: [300, 150],
      azimuth: 30,
    },
  ],
};

/** The first 2,000 of 10,000 points, and a second variable at the others. */
function twoVariables() {
  const { x, y, value } = scattered(10_000);
  const part = (start, end) => ({ x: x.slice(start, end), y: y.slice(start, end), value: value.slice(start, end) });
  return [part(0, 2000), part(2000)];
}

const SIDE = 1024;

function twoImages() {
  const noise = scattered(SIDE * SIDE);
  const image = (wave, column) =>
    Float64Array.from(column, (item, cell) => wave((cell % SIDE) / 40, Math.floor(cell / SIDE) / 60) + item / 1000);
  return [image((x, y) => Math.sin(x) * Math.cos(y), noise.x), image((x, y) => Math.sin(x + y), noise.y)].map(
    (value) => ({ grid: gridOf(SIDE, SIDE), value }),
  );
}

export default {
  cokriging: {
    call: "cokrige",
    options: () => ({ samples: twoVariables(), targets: gridOf(300, 300), model, search: { maxPoints: 16 } }),
    answer: ({ estimate, variance }) => ({ estimate, variance }),
    peer: { name: "gstat", script: "gstat-cokrige.R" },
    check: sameNumbers(1e-9),
    speedUp: 4,
  },
  "covariance-tables": {
    call: "covarianceTable",
    options: () => ({ samples: twoImages() }),
    answer: ({ table }) => ({ alongX: table.covariances.flat().flatMap((items) => items.slice(0, SIDE)) }),
    peer: { name: "SciPy", script: "scipy_tables.py" },
    // The floor under the spectra adds up to a millionth of the variance.
    check: sameNumbers(1e-6),
    speedUp: 1,
  },
};
