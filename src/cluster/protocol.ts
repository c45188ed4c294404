// What the clients and the workers of a cluster agree on.
import { createHash } from "node:crypto";
import { Deserializer, Serializer } from "node:v8";
import { version } from "../../package.json";
import { coreBytes } from "../core/bytes.js";
import { threadSource } from "../parallel/messages.js";
import type { Call, Step } from "../parallel/steps.js";

export const QUEUE = "kriglet";
/** Carries each `Notice`. One that is lost costs time, and nothing else. */
export const CHANNEL = "kriglet:notices";
/** Starts the reason with which a worker of another version fails a ticket. */
export const MISMATCH = "Another version: ";
export const SAME_VERSION = "Install the same version on every machine.";

/**
 * A step in the queue, which BullMQ would call a job. Every later version must keep the field `version`, by which a
 * worker refuses the tickets of other versions.
 */
export interface Ticket {
  version: string;
  job: string;
  /** Serialized, in base 64. */
  step: string;
}

/** Without `progress`, it says that the step's reply is in the store. */
export interface Notice {
  ticket: string;
  progress?: [done: number, total: number];
}

let build: string | undefined;

/** The package's version, and a digest of the threads' code, which tells apart two builds of one version. */
export const versionOfBuild = (): string =>
  (build ??= `${version}+${createHash("sha256").update(threadSource()).update(coreBytes()).digest("hex").slice(0, 8)}`);

/** Names and values in turn, whatever their order, without those that count as absent. */
const fieldsIn = (record: object): unknown[] =>
  Object.entries(record)
    .filter(([, field]) => field !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flat();

/** The same for equal calls to the same build, which is how an interrupted job is found again. */
export function idOf(call: Call): string {
  const hash = createHash("sha256").update(versionOfBuild());
  const places = new Map<unknown, number>();
  const add = (value: unknown): void => {
    if (typeof value === "string") hash.update(JSON.stringify(value));
    else if (typeof value !== "object" || value === null) hash.update(`${Object.is(value, -0) ? "-0" : value},`);
    else if (places.has(value)) hash.update(`#${places.get(value)},`);
    else if (places.set(value, places.size) && ArrayBuffer.isView(value)) {
      hash.update(`${value.constructor.name} ${value.byteLength}:`);
      for (let at = 0; at < value.byteLength; at += 2 ** 30)
        hash.update(new Uint8Array(value.buffer, value.byteOffset + at, Math.min(value.byteLength - at, 2 ** 30)));
    } else {
      const items = Array.isArray(value) ? value : fieldsIn(value);
      hash.update(`${Array.isArray(value) ? "[" : "{"}${items.length}:`);
      for (const item of items) add(item);
    }
  };
  add(call);
  return hash.digest("hex").slice(0, 32);
}

/** Names a step within its job. */
export const fieldOf = (step: Step): string => (step.kind === "part" ? `${step.first}-${step.end}` : step.kind);

/** The format of structured cloning, which holds data and no code. Unlike `v8.serialize`, these give arrays their own buffers. */
export function serialize(data: unknown): Buffer {
  const serializer = new Serializer();
  serializer.writeHeader();
  serializer.writeValue(data);
  return serializer.releaseBuffer();
}

export function deserialize(bytes: Buffer): unknown {
  const deserializer = new Deserializer(bytes);
  deserializer.readHeader();
  return deserializer.readValue();
}
