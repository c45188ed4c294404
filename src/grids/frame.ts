// Where a grid's cells lie: the one owner of the arithmetic between cells and the world.
// A position counts cells from the first one's centre, so whole numbers are centres and halves are edges.
import type { Axes } from "../space/points.js";

export interface GridGeometry {
  /** The centre of the first cell. */
  origin: number[];
  spacing: number[];
  /** Cells per axis. A cell's index is `i + size[0] * (j + size[1] * k)`, and y grows with j. */
  size: number[];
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
  private readonly axes: GridAxis[];

  constructor(readonly geometry: GridGeometry) {
    this.axes = geometry.size.map((cells, axis) => new GridAxis(geometry.origin[axis], geometry.spacing[axis], cells));
  }

  /** For each axis, the vector from one cell's centre to the next. */
  get steps(): number[][] {
    return this.axes.map(({ spacing }, axis) => this.axes.map((_, k) => (k === axis ? spacing : 0)));
  }

  /** The coordinates at positions, which they overwrite. */
  toWorld(positions: Axes): Axes {
    this.axes.forEach((axis, k) => {
      for (let i = 0, along = positions[k]; i < along.length; i++) along[i] = axis.toWorld(along[i]);
    });
    return positions;
  }

  /** The coordinates at one position. */
  pointAt(position: number[]): number[] {
    return this.axes.map((axis, k) => axis.toWorld(position[k]));
  }

  /** The least and the greatest of each coordinate, over the box between the first centre and the position `last`. */
  boundsUpTo(last: number[]): Axes {
    return this.toWorld(last.map((position) => Float64Array.of(0, position)));
  }

  /** The positions of points, which may have fewer coordinates than the grid has axes. */
  toCell(points: Axes): Axes {
    return points.map((along, k) => along.map((coordinate) => this.axes[k].toCell(coordinate)));
  }

  /** For whatever treats each axis by itself, such as a raster format. Such code holds only for axes along x, y and z. */
  requireAligned(): GridAxis[] {
    return this.axes;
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
