// Ways in which samples lie. Each gives about `count` samples, and as many targets on a grid around them.
import { clustered, gridOf, lehmer, sampled, scattered } from "../inputs.mjs";

function inPlan(samplesOf) {
  return (count) => {
    const side = Math.round(Math.sqrt(count));
    return { samples: samplesOf(count), targets: gridOf(side, side) };
  };
}

/** `place` turns two numbers from 0 to 1 into a location. */
function atRandom(count, place) {
  const draw = lehmer(97531);
  return sampled(Array.from({ length: count }, () => place(draw(), draw())));
}

function lattice(count) {
  const side = Math.round(Math.sqrt(count));
  const at = (_, i) => ({ x: (1000 * (i % side)) / side, y: (1000 * Math.floor(i / side)) / side });
  return sampled(Array.from({ length: side * side }, at));
}

const onLine = (along) => ({ x: 1000 * along, y: 200 + 600 * along });
const onRing = (turn) => ({ x: 500 + 400 * Math.cos(2 * Math.PI * turn), y: 500 + 400 * Math.sin(2 * Math.PI * turn) });
const onPlane = (east, north) => ({ x: 1000 * east, y: 1000 * north, z: 70 * east + 30 * north });

export const LAYOUTS = {
  scattered: inPlan(scattered),
  clustered: inPlan(clustered),
  lattice: inPlan(lattice),
  collinear: inPlan((count) => atRandom(count, onLine)),
  ring: inPlan((count) => atRandom(count, onRing)),
  plane(count) {
    const side = Math.round(Math.cbrt(count));
    return { samples: atRandom(count, onPlane), targets: gridOf(side, side, Math.round(count / side ** 2)) };
  },
};
