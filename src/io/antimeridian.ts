// Cuts lines and polygons in degrees at longitude 180, as RFC 7946 asks, so that web maps do not streak across the globe.
import { areaOf, groupRings } from "./ring-groups.js";

type Line = number[][];

const turnOf = (longitude: number): number => Math.floor((longitude + 180) / 360);

/** With no jump of a whole turn between one position and the next. */
function unwrapped(line: Line): Line {
  let turns = 0;
  return line.map(([x, ...rest], i) => {
    if (i > 0) turns += Math.round((line[i - 1][0] - x) / 360);
    return [x + 360 * turns, ...rest];
  });
}

/** The stretches between one crossing and the next, within ±180. Those that only run along that meridian are dropped. */
function stretchesOf(given: Line): Line[] {
  const line = unwrapped(given);
  const stretches: Line[] = [[]];
  line.forEach(([x, y, ...rest], i) => {
    const [x0, y0] = line[i - 1] ?? [x, y];
    const side = 180 * (turnOf(x) - turnOf(x0));
    if (side) {
      const meridian = 360 * turnOf(x0) + side;
      const latitude = x === meridian ? y : y0 + ((y - y0) * (meridian - x0)) / (x - x0);
      stretches[stretches.length - 1].push([side, latitude]);
      stretches.push([[-side, latitude]]);
    }
    stretches[stretches.length - 1].push([x - 360 * turnOf(x), y, ...rest]);
  });
  return stretches
    .map(withoutRepeats)
    .filter((stretch) => stretch.some(([x]) => Math.abs(x) !== 180) && stretch.length > 1);
}

const withoutRepeats = (line: Line): Line => line.filter(([x, y], i) => x !== line[i - 1]?.[0] || y !== line[i - 1][1]);

const needsCut = (line: Line): boolean =>
  line.some(([x], i) => Math.abs(x) > 180 || (i > 0 && Math.abs(x - line[i - 1][0]) > 180));

export const cutLines = (lines: Line[]): Line[] =>
  lines.flatMap((line) => (needsCut(line) ? stretchesOf(line) : [line]));

const isOnEdge = ([x]: number[]): boolean => Math.abs(x) === 180;
/** How far a position on the map's edge is along it, anticlockwise from the south pole: up the east, and down the west. */
const alongEdge = ([x, y]: number[]): number => (x > 0 ? 90 + y : 270 - y);
const lastOf = (line: Line): number[] => line[line.length - 1];

/** Joins stretches, which have the inside on their left, by following the map's edge from where each ends to the next. */
function closeAlongEdge(stretches: Line[]): Line[] {
  const byEnd = [...stretches].sort((a, b) => alongEdge(lastOf(a)) - alongEdge(lastOf(b)));
  const byStart = [...stretches].sort((a, b) => alongEdge(a[0]) - alongEdge(b[0]));
  const holdsSouthPole = stretches.length > 0 && alongEdge(byStart[0][0]) < alongEdge(lastOf(byEnd[0]));
  const next = new Map(byEnd.map((stretch, i) => [stretch, byStart[(i + Number(holdsSouthPole)) % byStart.length]]));
  const rings: Line[] = [];
  for (const first of next.keys()) {
    const pieces: Line[] = [];
    for (let stretch = first, following; (following = next.get(stretch)); stretch = following) {
      next.delete(stretch);
      const [side] = lastOf(stretch);
      pieces.push(stretch, side === following[0][0] ? [] : [side, -side].map((x) => [x, side / 2]));
    }
    rings.push(withoutRepeats([...pieces.flat(), first[0]]));
  }
  return rings;
}

function cutPolygon(given: Line[]): Line[][] {
  // Some systems are mirror images of the map.
  const shell = unwrapped(given[0]);
  const isMirrored = Math.abs(shell[0][0] - lastOf(shell)[0]) < 180 && areaOf(shell) < 0;
  const pieces = given.flatMap((ring) => {
    const stretches = stretchesOf(isMirrored ? [...ring].reverse() : ring);
    // Where a ring starts is no crossing.
    const isBroken = stretches.length > 1 && !isOnEdge(stretches[0][0]);
    return isBroken
      ? [[...stretches[stretches.length - 1], ...stretches[0].slice(1)], ...stretches.slice(1, -1)]
      : stretches;
  });
  const whole = pieces.filter((piece) => !isOnEdge(piece[0]));
  return groupRings([...closeAlongEdge(pieces.filter((piece) => isOnEdge(piece[0]))), ...whole]);
}

/** Each polygon is a closed, anticlockwise ring, then its holes. */
export const cutPolygons = (polygons: Line[][]): Line[][] =>
  polygons.flatMap((polygon) => (polygon.some(needsCut) ? cutPolygon(polygon) : [polygon]));
