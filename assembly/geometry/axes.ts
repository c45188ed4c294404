import { doubles, Doubles } from "../block";
import { cosDegrees, sinDegrees } from "../math/degrees";

/** The major, minor and vertical unit vectors, as the rows of a 3 × 3 matrix. Angles are in degrees, as in GSLIB. */
export function rotatedAxes(azimuth: f64, dip: f64, rake: f64): Doubles {
  // GSLIB's angles: A = 90° − azimuth, anticlockwise from x; B = −dip; T = rake.
  const cosA = sinDegrees(azimuth);
  const sinA = cosDegrees(azimuth);
  const cosB = cosDegrees(dip);
  const sinB = -sinDegrees(dip);
  const cosT = cosDegrees(rake);
  const sinT = sinDegrees(rake);
  const axes = doubles(9);
  axes[0] = cosB * cosA;
  axes[1] = cosB * sinA;
  axes[2] = -sinB;
  axes[3] = -cosT * sinA + sinT * sinB * cosA;
  axes[4] = cosT * cosA + sinT * sinB * sinA;
  axes[5] = sinT * cosB;
  axes[6] = sinT * sinA + cosT * sinB * cosA;
  axes[7] = -sinT * cosA + cosT * sinB * sinA;
  axes[8] = cosT * cosB;
  return axes;
}
