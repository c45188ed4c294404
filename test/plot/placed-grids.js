// Grids in every kind of place and system, each with its own way from longitude and latitude back to its cells.
import proj4 from "proj4";

const POLAR = "+proj=stere +lat_0=90 +lat_ts=70 +lon_0=-45 +datum=WGS84";
const CONIC = "+proj=lcc +lat_1=33 +lat_2=45 +lat_0=39 +lon_0=-96 +datum=WGS84";
const PACIFIC_UTM = "+proj=utm +zone=60 +south +datum=WGS84";

function placed(origin, spacing, { azimuth, system } = {}) {
  const grid = { origin, spacing, size: [8, 6], azimuth };
  const converter = system && proj4(system, "WGS84");
  const where = system === "EPSG:3857" ? { epsg: 3857 } : { transform: converter?.forward };
  const [sine, cosine] = [Math.sin, Math.cos].map((part) => part(((azimuth ?? 0) * Math.PI) / 180));
  function positionOf(longitude, latitude) {
    const eastwards = (((longitude - origin[0] + spacing[0]) % 360) + 360) % 360;
    const [x, y] = converter?.inverse([longitude, latitude]) ?? [origin[0] - spacing[0] + eastwards, latitude];
    const [dx, dy] = [x - origin[0], y - origin[1]];
    return [(dx * cosine - dy * sine) / spacing[0], (dx * sine + dy * cosine) / spacing[1]];
  }
  return { options: { grid, ...where }, positionOf };
}

export const PLACED_GRIDS = {
  "in degrees, far north": placed([5, 55], [4, 3]),
  "in degrees, across longitude 180": placed([176, -21], [2, 1.5]),
  "in degrees from 0 to 360": placed([230, 30], [3, 3]),
  "in Web Mercator, rotated": placed([640_000, 6_610_000], [40, 30], { system: "EPSG:3857", azimuth: 115 }),
  "in a conic projection, over a continent": placed([-2.1e6, -1.2e6], [6e5, 5e5], { system: CONIC }),
  "in UTM, rotated, across longitude 180": placed([7e5, 8.1e6], [3e4, 2e4], { system: PACIFIC_UTM, azimuth: 25 }),
  "around the pole": placed([-3.4e6, -2.7e6], [1e6, 1e6], { system: POLAR }),
};

/** Two colours in a pattern that no shift, turn or mirror repeats. */
export const PATTERN = {
  value: Array.from({ length: 48 }, (_, cell) => (cell === 9 ? NaN : (cell + (cell >> 3)) % 2)),
  categories: [0, 1],
  colours: ["red", "blue"],
};

/** The pattern's value at a position among the cells. */
export function patternAt(position) {
  const [i, j] = position.map(Math.round);
  return i >= 0 && i < 8 && j >= 0 && j < 6 ? PATTERN.value[i + 8 * j] : NaN;
}
