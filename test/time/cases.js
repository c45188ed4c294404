// Readings at stations, and models in space and time.
import fc from "fast-check";

export function drawsFrom(state) {
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** Stations in a cube of side 100, each read on most of so many days. `station` numbers them. */
export function readings(stations, days, axes = "xy", seed = 77) {
  const draw = drawsFrom(seed * 7919 + 13);
  const columns = Object.fromEntries([...axes, "t", "value", "station"].map((name) => [name, []]));
  const covariate = [];
  for (let station = 0; station < stations; station++) {
    const place = Object.fromEntries([...axes].map((axis) => [axis, 100 * draw()]));
    for (let t = 0; t < days; t++) {
      if (t > 0 && draw() < 0.15) continue;
      const row = { ...place, t, station, value: 10 + Math.sin(place.x / 25 + t / 3) + draw() };
      for (const name in row) columns[name].push(row[name]);
      covariate.push(draw());
    }
  }
  return { ...columns, covariates: { wind: covariate } };
}

export function rowsWhere({ covariates, ...columns }, isKept) {
  const keep = (all) =>
    Object.fromEntries(Object.entries(all).map(([name, own]) => [name, Array.from(own).filter((_, i) => isKept(i))]));
  return { ...keep(columns), ...(covariates && { covariates: keep(covariates) }) };
}

const fading = { type: "exponential", range: 6 };

export const model = {
  nugget: 0.1,
  structures: [
    { type: "nugget", sill: 0.3 },
    { type: "exponential", sill: 1, range: 80, time: fading },
  ],
};

const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((hundredths) => hundredths / 100);
const kind = fc.oneof(
  fc.constantFrom("exponential", "spherical", "gaussian").map((type) => ({ type })),
  between(0.4, 2.5).map((smoothness) => ({ type: "matern", smoothness })),
  between(0.5, 1.8).map((exponent) => ({ type: "stable", exponent })),
);
const merged = (...parts) => fc.tuple(...parts).map((own) => Object.assign({}, ...own));
const named = (names, value) => fc.tuple(fc.constantFrom(...names), value).map(([name, own]) => ({ [name]: own }));
const inSpace = fc.oneof(
  named(["range", "scale"], between(20, 90)),
  fc.record({ range: fc.tuple(between(40, 90), between(15, 40), between(15, 90)), azimuth: between(0, 180) }),
);
const inTime = fc.oneof(
  named(["timeRange", "timeScale"], between(1, 8)),
  fc.record({ time: merged(kind, named(["range", "scale"], between(1, 8))) }),
  fc.constant({ time: { type: "nugget" } }),
);
const offset = fc.constant({ type: "nugget" });
const sill = fc.record({ sill: between(0.2, 2) });

/** The first structure varies in time. */
export const models = fc.record({
  nugget: between(0.1, 0.5),
  structures: fc
    .tuple(
      merged(kind, sill, inSpace, inTime),
      fc.array(
        fc.oneof(
          merged(kind, sill, inSpace),
          merged(kind, sill, inSpace, inTime),
          merged(fc.oneof(kind, offset), sill, named(["range", "scale"], fc.constant(null)), inTime),
          merged(offset, sill),
          merged(offset, sill, inTime),
        ),
        { maxLength: 3 },
      ),
    )
    .map(([first, others]) => [first, ...others]),
});

export const without = (points, ...names) =>
  Object.fromEntries(Object.entries(points).filter(([name]) => !names.includes(name)));
