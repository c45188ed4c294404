// Closed wireframes whose volumes are known.
import { randomNumbers } from "../support/generators.js";

const BOX_FACES = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];

export const wireframeOf = (vertices, triangles) => ({
  ...Object.fromEntries([..."xyz"].map((axis, k) => [axis, vertices.map((vertex) => vertex[k])])),
  triangles,
});

export function box(low, high) {
  const vertices = Array.from({ length: 8 }, (_, i) => low.map((least, k) => ((i >> k) & 1 ? high[k] : least)));
  return wireframeOf(
    vertices,
    BOX_FACES.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]),
  );
}

export const joined = (...shells) =>
  shells.reduce((all, shell) => ({
    ...Object.fromEntries([..."xyz"].map((axis) => [axis, [...all[axis], ...shell[axis]]])),
    triangles: [...all.triangles, ...shell.triangles.map((vertex) => vertex + all.x.length)],
  }));

/** A star-shaped lump within 10 of its centre, with overhangs, each triangle wound at random. */
export function lump(seed, centre) {
  const [random, rings, around] = [randomNumbers(seed), 6, 9];
  const at = (polar, bearing) => {
    const radius = 4 + 6 * random();
    const level = radius * Math.sin(polar);
    return [level * Math.cos(bearing), level * Math.sin(bearing), radius * Math.cos(polar)];
  };
  const vertices = [at(0, 0), at(Math.PI, 0)];
  for (let i = 0; i < rings * around; i++)
    vertices.push(at((Math.PI * (1 + Math.floor(i / around))) / (rings + 1), (2 * Math.PI * i) / around));
  const index = (ring, k) => (ring < 0 ? 0 : ring === rings ? 1 : 2 + ring * around + (k % around));
  const faces = [];
  for (let ring = -1; ring < rings; ring++)
    for (let k = 0; k < around; k++) {
      const [a, b, c, d] = [index(ring, k), index(ring + 1, k), index(ring + 1, k + 1), index(ring, k + 1)];
      faces.push([a, b, c], [a, c, d]);
    }
  const volume = faces.reduce((sum, face) => {
    const [a, b, c] = face.map((vertex) => vertices[vertex]);
    return (
      sum +
      a.reduce((dot, part, k) => dot + part * (b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3]), 0) /
        6
    );
  }, 0);
  const placed = vertices.map((vertex) => vertex.map((part, k) => part + centre[k]));
  return {
    ...wireframeOf(
      placed,
      faces.flatMap((face) => (random() < 0.5 ? face : face.toReversed())),
    ),
    volume,
  };
}
