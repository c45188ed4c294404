// The separate shells of a closed mesh, and which of them are cavities.
import type { Core, Handle } from "../core/index.js";
import { connectedParts, nextCorner } from "./edges.js";
import { loadRays } from "./rays.js";
import type { Mesh } from "./wireframe.js";

/** A shell that lies wholly in an odd number of others is a cavity. Each is named by its first vertex. */
export function loadShells(core: Core, mesh: Mesh): Handle<"Solid"> {
  const { triangles } = mesh;
  const [x, y, z] = mesh.vertices;
  const rays = loadRays(core, mesh);
  const partOf = connectedParts(x.length, (link) =>
    triangles.forEach((vertex, corner) => link(vertex, triangles[nextCorner(corner)])),
  );
  const shellOf = new Int32Array(triangles.length / 3).map((_, triangle) => partOf[triangles[3 * triangle]]);

  function shellsAround(vertex: number): Set<number> {
    const [count, around] = [core.castRay(rays.handle, x[vertex], y[vertex]), new Set<number>()];
    const [heights, crossed] = [core.view(rays.heights), core.view(rays.crossed)];
    for (let i = 0; i < count && heights[i] <= z[vertex]; i++)
      if (!around.delete(shellOf[crossed[i]])) around.add(shellOf[crossed[i]]);
    around.delete(partOf[vertex]);
    return around;
  }
  const containers = new Map<number, number[]>();
  const isSeen = new Uint8Array(x.length);
  for (const vertex of triangles) {
    const known = containers.get(partOf[vertex]);
    if (isSeen[vertex] || known?.length === 0) continue;
    isSeen[vertex] = 1;
    const around = shellsAround(vertex);
    containers.set(partOf[vertex], known?.filter((shell) => around.has(shell)) ?? [...around]);
  }
  const isCavity = new Uint8Array(x.length);
  for (const [shell, { length }] of containers) isCavity[shell] = length % 2;
  return core.createSolid(rays.handle, shellOf, isCavity);
}
