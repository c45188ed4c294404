// Where a grid's cells lie: the one owner of the arithmetic between cells and the world.
// A position counts cells from the first one's centre, so whole numbers are centres and halves are edges.
import { extremes } from "../arrays/statistics.js";
import { invalid } from "../checks/errors.js";
import type { DeepReadonly } from "../checks/readonly.js";
import type { Axes } from "../space/points.js";
import { Turn } from "../space/turn.js";

export interface GridGeometry {
  /** The centre of the first cell. */
  origin: number[];
  spacing: number[];
  /** Cells per axis. A cell's index is `i + size[0] * (j + size[1] * k)`, and y grows with j. */
  size: number[];
  /** The bearing of the second axis, in degrees clockwise from north; 0 unless given. The grid turns about `origin`. */
  azimuth?: number;
}

/** An axis of a grid that runs along one coordinate. */
export class GridAxis {
  constructor(
    readonly origin: number,
    readonly spacing: number,
    readonly size: number,
  ) {}

  toWorld(position: number): number {
    return this.origin + this.spacing * position;
  }

  toCell(coordinate: number): number {
    return (coordinate - this.origin) / this.spacing;
  }

  /** The outer edges of the first and the last cell. */
  get edges(): [number, number] {
    return [this.toWorld(-0.5), this.toWorld(this.size - 0.5)];
  }

  centres(): Float64Array {
    return new Float64Array(this.size).map((_, i) => this.toWorld(i));
  }
}

export class GridFrame {
  /** Absent unless the grid is rotated. */
  readonly turn?: Turn;
  /** In the grid's own coordinates: x, y and z, but for a rotated grid the level distances from its first centre. */
  readonly axes: GridAxis[];

  readonly geometry: GridGeometry;

  constructor(geometry: DeepReadonly<GridGeometry>) {
    const { origin, spacing, size, azimuth } = geometry;
    this.geometry = {
      origin: [...origin],
      spacing: [...spacing],
      size: [...size],
      ...(azimuth !== undefined && { azimuth }),
    };
    this.turn = Turn.of(azimuth);
    this.axes = size.map((cells, k) => new GridAxis(this.turn && k < 2 ? 0 : origin[k], spacing[k], cells));
  }

  /** For each axis, the vector from one cell's centre to the next. */
  get steps(): number[][] {
    const steps = this.axes.map(({ spacing }, axis) => this.axes.map((_, k) => (k === axis ? spacing : 0)));
    return steps.map((step) => this.turn?.apply(step) ?? step);
  }

  /** The grid's own coordinates of points. They are the same arrays unless it is rotated. */
  toOwn(points: Axes): Axes {
    return this.turn ? this.turn.inverse.applyAll(this.shifted(points, -1)) : points;
  }

  fromOwn(own: Axes): Axes {
    return this.turn ? this.shifted(this.turn.applyAll(own), 1) : own;
  }

  private shifted(points: Axes, sign: number): Axes {
    return points.map((along, k) => (k < 2 ? along.map((at) => at + sign * this.geometry.origin[k]) : along));
  }

  /** The coordinates at positions, which they may overwrite. */
  toWorld(positions: Axes): Axes {
    this.axes.forEach((axis, k) => {
      for (let i = 0, along = positions[k]; i < along.length; i++) along[i] = axis.toWorld(along[i]);
    });
    return this.fromOwn(positions);
  }

  /** The coordinates at one position. */
  pointAt(position: number[]): number[] {
    const own = this.axes.map((axis, k) => axis.toWorld(position[k]));
    return this.turn?.apply(own).map((at, k) => (k < 2 ? at + this.geometry.origin[k] : at)) ?? own;
  }

  /** The least and the greatest of each coordinate, over the box between the position `first` on all axes and `last`. */
  boundsUpTo(last: number[], first = 0): Axes {
    const corners = last.map((end, k) => new Float64Array(8).map((_, corner) => ((corner >> k) & 1 ? end : first)));
    return this.toWorld(corners).map((along) => Float64Array.from(extremes(along)));
  }

  /** The positions of points, which need not have the grid's third coordinate. */
  toCell(points: Axes): Axes {
    return this.toOwn(points).map((along, k) => along.map((coordinate) => this.axes[k].toCell(coordinate)));
  }

  /** The axes, for a `format` that holds only those along x, y and z. `path` is that of the grid. */
  requireAligned(path: string, format: string): GridAxis[] {
    if (!this.turn) return this.axes;
    const complaint = `is ${this.turn.azimuth}, but ${format} cannot hold a rotated grid.`;
    throw invalid(`${path}.azimuth`, complaint, "Write GeoTIFF, VTK or CSV.");
  }

  /** The centres of the cells at `indices`. */
  centresOf(indices: Int32Array): Axes {
    let stride = 1;
    const positions = this.axes.map(({ size }) => {
      const along = new Float64Array(indices.length);
      for (let i = 0; i < along.length; i++) along[i] = ((indices[i] / stride) | 0) % size;
      stride *= size;
      return along;
    });
    return this.toWorld(positions);
  }

  /** The position of the centre nearest to each point, on the grid or on its continuation beyond the edges. */
  nearestNodes(points: Axes): Axes {
    return this.toCell(points).map((along) => along.map(Math.round));
  }

  /** For each point, the cell that holds it, or −1, and the squared distance to the nearest node. */
  locate(points: Axes): { cells: Int32Array; squared: Float64Array } {
    const nodes = this.nearestNodes(points);
    const cells = new Int32Array(nodes[0].length).map((_, i) =>
      this.axes.reduceRight(
        (cell, { size }, k) => (cell >= 0 && nodes[k][i] >= 0 && nodes[k][i] < size ? cell * size + nodes[k][i] : -1),
        0,
      ),
    );
    const squared = new Float64Array(cells.length);
    const centres = this.toWorld(nodes);
    for (let k = points.length - 1; k >= 0; k--)
      points[k].forEach((at, i) => (squared[i] += (at - centres[k][i]) ** 2));
    return { cells, squared };
  }
}
