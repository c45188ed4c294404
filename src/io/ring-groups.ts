// From loose rings to polygons with their holes.

type RingOfCorners = number[][];

/** Positive for a closed ring that runs anticlockwise. */
export function areaOf(ring: RingOfCorners): number {
  const [x0, y0] = ring[0];
  return (
    ring.slice(1).reduce((sum, [x, y], i) => sum + (ring[i][0] - x0) * (y - y0) - (x - x0) * (ring[i][1] - y0), 0) / 2
  );
}

function isInside([x, y]: number[], ring: RingOfCorners): boolean {
  return ring.reduce((isIn, [x1, y1], i) => {
    const [x0, y0] = ring.at(i - 1) as number[];
    return y0 > y !== y1 > y && x < x0 + ((x1 - x0) * (y - y0)) / (y1 - y0) ? !isIn : isIn;
  }, false);
}

/** A hole may touch its shell at a corner, so the middles of three edges vote. */
function liesIn(hole: RingOfCorners, shell: RingOfCorners): boolean {
  const votes = [0, 1, 2].filter((third) => {
    const i = Math.floor((third * (hole.length - 1)) / 3);
    const [from, to = from] = hole.slice(i, i + 2);
    return isInside([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], shell);
  });
  return votes.length > 1;
}

/** Shells run the same way as the largest ring. Any other ring is a hole of the least shell around it, if there is one. */
export function groupRings(rings: RingOfCorners[]): RingOfCorners[][] {
  const sized = rings.map((ring) => ({ ring, area: areaOf(ring) })).sort((a, b) => Math.abs(a.area) - Math.abs(b.area));
  const way = Math.sign(sized.at(-1)?.area ?? 0);
  const polygons = sized.filter(({ area }) => way * area > 0).map(({ ring, area }) => ({ rings: [ring], area }));
  const alone: RingOfCorners[][] = [];
  for (const { ring, area } of sized.filter(({ area }) => way * area < 0)) {
    const owner = polygons.find((shell) => way * (shell.area + area) > 0 && liesIn(ring, shell.rings[0]));
    if (owner) owner.rings.push(ring);
    else alone.push([ring]);
  }
  return [...polygons.map((polygon) => polygon.rings).reverse(), ...alone];
}
