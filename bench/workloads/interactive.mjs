// What a page or a short script waits for.
import { allFinite } from "../agreement.mjs";
import { gridOf, randomPoints, scattered } from "../inputs.mjs";

const model = { nugget: 0.05, structures: [{ type: "spherical", sill: 1, range: 300 }] };
const unrivalled = { answer: ({ estimate }) => ({ estimate }), check: allFinite };

/** A thousand calls of `at`, so that the seconds in all are also the milliseconds of one. */
function pointByPoint(sampleCount, search) {
  const prepare = (options, { createKriging }) => {
    const kriging = createKriging(options);
    const { x, y } = randomPoints(1000);
    return () => ({ estimate: x.map((east, i) => kriging.at(east, y[i]).estimate) });
  };
  return { ...unrivalled, options: () => ({ samples: scattered(sampleCount), model, search }), prepare, maxSeconds: 2 };
}

export default {
  "start-up": {
    ...unrivalled,
    call: "krige",
    options: () => ({ samples: scattered(50), targets: gridOf(10, 10), model }),
    countsImport: true,
    maxSeconds: 0.05,
  },
  "at-local": pointByPoint(10_000, { maxPoints: 32 }),
  "at-global": pointByPoint(1000, "all"),
};
