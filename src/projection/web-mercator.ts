// The projection of web maps, EPSG:3857, measured in degrees of the equator. An easting is then the longitude itself.

const RADIAN = 180 / Math.PI;

export const METRES_PER_EQUATOR_DEGREE = 6_378_137 / RADIAN;
/** The map is a square, which ends at latitude 85.05. */
export const NORTHERN_EDGE = 180;

export const northingOf = (latitude: number): number => Math.asinh(Math.tan(latitude / RADIAN)) * RADIAN;
export const latitudeOf = (northing: number): number => Math.atan(Math.sinh(northing / RADIAN)) * RADIAN;
