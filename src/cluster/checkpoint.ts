// How far a stream has come, as text that its caller can keep.
import { invalid } from "../data/errors.js";
import type { Position } from "../parallel/job.js";
import { pack, unpack } from "./protocol.js";

export const checkpointOf = (job: string, position: Position): string =>
  `${job}.${pack(position).toString("base64url")}`;

export function positionIn(checkpoint: unknown, job: string): Position {
  const [id, packed = ""] = typeof checkpoint === "string" ? checkpoint.split(".") : [];
  try {
    const position = unpack(Buffer.from(packed, "base64url")) as Position;
    if (id === job && Number.isInteger(position.next) && position.next >= 0) return position;
  } catch {
    // It is refused below.
  }
  throw invalid("resume", "must be a checkpoint of a stream with the same options, seed and version of kriglet.");
}
