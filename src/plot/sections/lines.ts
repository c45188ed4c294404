// Where parallel vertical sections lie.
import { countUpTo } from "../../arrays/ascending.js";
import { extremes } from "../../arrays/statistics.js";
import { COORDINATE } from "../../checks/limits.js";
import { checkList, checkNumberList, isList, optionalNumber } from "../../checks/options.js";
import type { Axes } from "../../space/points.js";
import { Turn } from "../../space/turn.js";
import { brief, exponentOf, withUnit } from "../drawing/labels.js";
import { distanceTowards } from "../maps/coordinates.js";

const MOST_SECTIONS = 24;

/** Coordinates along the sections, from left to right, and across them, away from the viewer. */
export class SectionFrame {
  private readonly sine: number;
  private readonly cosine: number;
  /** Where both coordinates are zero. Sections that run east or north keep x or y as it is. */
  private readonly zero: number[];

  constructor(
    readonly azimuth: number,
    centre: number[],
    /** Of x and y. */
    private readonly names: readonly string[],
  ) {
    ({ sine: this.sine, cosine: this.cosine } = new Turn(azimuth));
    this.zero = this.axisName !== undefined ? [0, 0] : centre;
  }

  private get axisName(): string | undefined {
    return this.sine === 1 ? this.names[0] : this.cosine === 1 ? this.names[1] : undefined;
  }

  /** The unit vectors along and across, in plan. */
  get directions(): number[][] {
    return [
      [this.sine, this.cosine],
      [-this.cosine, this.sine],
    ];
  }

  /** Along and across, followed by z if the points have it. */
  project([x, y, ...z]: Axes): Axes {
    const towards = ([east, north]: number[]): Float64Array =>
      x.map((at, i) => east * (at - this.zero[0]) + north * (y[i] - this.zero[1]));
    return [...this.directions.map(towards), ...z];
  }

  /** x and y of places on the section at `offset` across. */
  place(along: Float64Array, offset: number): Axes {
    const { sine, cosine, zero } = this;
    return [
      along.map((at) => zero[0] + sine * at - cosine * offset),
      along.map((at) => zero[1] + cosine * at + sine * offset),
    ];
  }

  labelIn(unit?: string): string {
    return withUnit(this.axisName ?? distanceTowards(new Turn(this.azimuth).bearingOf(1)), unit);
  }

  /** Names a section by its coordinate, or by its place at distance 0, to about a hundredth of `thickness`. */
  nameOf(offset: number, thickness: number): string {
    const step = Number(`1e${exponentOf(thickness) - 2}`);
    const [x, y] = this.place(Float64Array.of(0), offset).map(
      ([at], axis) => `${this.names[axis]} = ${brief(step * Math.round(at / step), 12)}`,
    );
    return this.sine === 1 ? y : this.cosine === 1 ? x : `0 at ${x}, ${y}`;
  }
}

/** The middle of the corridor that holds the most of some ascending offsets. */
function fullestCorridor(offsets: Float64Array, thickness: number): number {
  let [first, most] = [0, 0];
  offsets.forEach((offset, i) => {
    const count = countUpTo(offsets, offset + 0.9 * thickness) - i;
    if (count > most) [first, most] = [i, count];
  });
  return (offsets[first] + offsets[first + most - 1]) / 2;
}

/**
 * The offsets of the option `sections`. A count divides the span of the `blocks`, or else of the `samples`, into equal
 * bands, and puts a section where most samples lie towards the middle of each.
 */
export function readOffsets(
  sections: unknown,
  frame: SectionFrame,
  thickness: number,
  { blocks, samples }: Record<"blocks" | "samples", Float64Array>,
): number[] {
  if (isList(sections))
    return checkList(sections, "sections", 1, MOST_SECTIONS).map((place, i) => {
      const through = checkNumberList(place, `sections[${i}]`, COORDINATE, 2, 2);
      return frame.project(through.map((at) => Float64Array.of(at)))[1][0];
    });
  const wanted = optionalNumber(sections, "sections", 3, { whole: true, min: 1, limit: MOST_SECTIONS });
  const [least, greatest] = extremes(blocks.length ? blocks : samples);
  if (least > greatest) return [0];
  const count = Math.min(wanted, Math.floor((greatest - least) / thickness) + 1);
  const width = (greatest - least) / count;
  return Array.from({ length: count }, (_, band) => {
    const middle = least + (band + 0.5) * width;
    const near = samples.filter(
      (offset) => Math.abs(offset - middle) <= (count > 1 ? width / 3 : width / 2) + thickness / 4,
    );
    return near.length ? fullestCorridor(near.sort(), thickness) : middle;
  });
}
