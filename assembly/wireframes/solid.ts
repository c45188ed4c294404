import { bytes, Bytes, doubles, Doubles, integers, Integers } from "../block";
import { Sites } from "../geometry/sites";
import { VerticalRays } from "./vertical-rays";

/** A part of space, as the spans of it on vertical lines. This one is all of space. */
export class Solid {
  /** Of the last line, ascending: where it enters, where it leaves, and so on. */
  borders: Doubles = doubles(2);

  /** The number of borders at (x, y), which is even. */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  bordersAt(x: f64, y: f64): i32 {
    this.borders[0] = -Infinity;
    this.borders[1] = Infinity;
    return 2;
  }
}

/**
 * What closed shells enclose. A point is in a shell if it has an odd number of that shell's triangles below it, so
 * their winding plays no part. A shell that lies wholly in an odd number of others is a cavity. Other shells add up.
 */
@final
export class Shells extends Solid {
  private readonly rays: VerticalRays;
  /** By shell: whether the ray is in it. */
  private readonly isEntered: Bytes;
  private readonly isCavity: Bytes;

  /** A shell is named by its first vertex, which `shellOf` gives for every vertex. */
  constructor(
    vertices: Sites,
    private readonly triangles: Integers,
    private readonly shellOf: Integers,
  ) {
    super();
    this.rays = new VerticalRays(vertices, triangles);
    this.isEntered = bytes(shellOf.length);
    this.isCavity = bytes(shellOf.length);
    this.borders = doubles(this.rays.heights.length);
    this.findCavities(vertices);
  }

  bordersAt(x: f64, y: f64): i32 {
    const rays = this.rays;
    let count = 0;
    let depth = 0;
    for (let i = 0, crossings = rays.cast(x, y); i < crossings; i++) {
      const shell = this.cross(i);
      const wasInside = depth > 0;
      depth += this.isEntered[shell] != this.isCavity[shell] ? 1 : -1;
      if (depth > 0 != wasInside) this.borders[count++] = rays.heights[i];
    }
    return count;
  }

  /** Enters or leaves the shell of a crossing of the last ray, and returns that shell. */
  private cross(crossing: i32): i32 {
    const shell = this.shellOf[this.triangles[3 * this.rays.crossed[crossing]]];
    this.isEntered[shell] = this.isEntered[shell] ^ 1;
    return shell;
  }

  private findCavities(vertices: Sites): void {
    const rays = this.rays;
    const shellOf = this.shellOf;
    // Each shell's vertices are chained from its first, and 0 ends a chain.
    const next = integers(shellOf.length);
    for (let vertex = 0; vertex < shellOf.length; vertex++) {
      if (shellOf[vertex] == vertex) continue;
      next[vertex] = next[shellOf[vertex]];
      next[shellOf[vertex]] = vertex;
    }
    const around = integers(rays.heights.length);
    for (let shell = 0; shell < shellOf.length; shell++) {
      if (shellOf[shell] != shell) continue;
      let count = 0;
      let vertex = shell;
      do {
        const crossings = rays.cast(vertices.x[vertex], vertices.y[vertex]);
        let below = 0;
        while (below < crossings && rays.heights[below] <= vertices.z[vertex]) this.cross(below++);
        let kept = 0;
        for (let i = 0; i < count; i++) if (this.isEntered[around[i]]) around[kept++] = around[i];
        for (let i = 0; i < below; i++) {
          const other = shellOf[this.triangles[3 * rays.crossed[i]]];
          if (vertex == shell && other != shell && this.isEntered[other]) around[kept++] = other;
          this.isEntered[other] = 0;
        }
        count = kept;
        vertex = next[vertex];
      } while (vertex > 0 && count > 0);
      this.isCavity[shell] = <u8>(count & 1);
    }
  }
}
