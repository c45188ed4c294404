// How far a stream has come, as text that its caller can keep.
import { invalid } from "../checks/errors.js";
import type { KrigletError } from "../checks/errors.js";
import type { JobPosition } from "../parallel/job.js";
import { serialize, deserialize } from "./protocol.js";

export interface Checkpoint {
  job: string;
  position: JobPosition;
  /** A simulation's seed, which its caller may not know if it was drawn. */
  seed?: unknown;
}

export const writeCheckpoint = (checkpoint: Checkpoint): string => serialize(checkpoint).toString("base64url");

export const foreignCheckpoint = (): KrigletError =>
  invalid("resume", "must be a checkpoint of a stream with the same options and version of kriglet.");

export function readCheckpoint(text: unknown): Checkpoint {
  try {
    const checkpoint = deserialize(Buffer.from(text as string, "base64url")) as Checkpoint;
    if (Number.isInteger(checkpoint.position.next) && checkpoint.position.next >= 0) return checkpoint;
  } catch {
    // It is refused below.
  }
  throw foreignCheckpoint();
}
