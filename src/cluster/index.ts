// kriglet/cluster: a pool whose workers are on other machines.
import { checkOptions, checkRecord, optionalNumber } from "../checks/options.js";
import { PoolClient, readCall } from "../parallel/client.js";
import type { FunctionName } from "../parallel/methods.js";
import { fieldsOf } from "../parallel/snapshot.js";
import type { Pool, Streams } from "../parallel/types.js";
import { checkAddress } from "./address.js";
import { foreignCheckpoint, readCheckpoint, writeCheckpoint } from "./checkpoint.js";
import { Dispatcher } from "./dispatcher.js";
import { idOf } from "./protocol.js";

export type { Realization, Stream, Tile } from "../parallel/types.js";

export interface ClusterOptions {
  /** A URL such as `redis://:password@host:6379/0` (`rediss://` for TLS), or the options of an ioredis connection. */
  redis: string | object;
  /** How long a job waits while Redis does not answer or no worker listens, in milliseconds; 30,000 unless given. */
  timeout?: number;
}

export interface Cluster extends Pool {
  /** A stream given another's `checkpoint` as `resume` goes on after the items which that one had handed out. */
  readonly stream: Streams<{ resume?: string }, { readonly checkpoint: string }> & Streams;
}

function resumableStream(client: PoolClient, name: FunctionName, options: unknown): object {
  const { resume, ...rest } = fieldsOf(checkRecord(options, "") as object);
  const earlier = resume === undefined ? undefined : readCheckpoint(resume);
  const request = readCall(name, { ...rest, seed: rest.seed === undefined ? earlier?.seed : rest.seed }, true);
  const [job, { seed }] = [idOf(request.call), request.call.options];
  if (earlier && earlier.job !== job) throw foreignCheckpoint();
  const stream = client.stream(request, earlier?.position);
  return Object.defineProperty(stream, "checkpoint", {
    get: () => writeCheckpoint({ job, position: stream.position, seed }),
  });
}

/**
 * The functions of a pool, done by whichever machines run `kriglet worker` on the same Redis, with the same bits as the
 * plain calls. It needs the packages bullmq and ioredis. A call that is repeated after an interruption resumes.
 *
 * @example
 * const cluster = createCluster({ redis: "redis://localhost:6379" });
 * const { estimate, variance } = await cluster.krige({ samples, targets });
 * await cluster.close();
 */
export function createCluster(options: ClusterOptions): Cluster {
  // A URL in place of the options must not be quoted in the error.
  const { redis, timeout } = checkOptions(typeof options === "object" ? options : { redis: undefined }, "", [
    "redis",
    "timeout",
  ]) as ClusterOptions;
  const dispatcher = new Dispatcher(checkAddress(redis), optionalNumber(timeout, "timeout", 30_000, { min: 1000 }));
  const client = new PoolClient(dispatcher, "cluster");
  return client.methods((name, given) => resumableStream(client, name, given)) as Cluster;
}
