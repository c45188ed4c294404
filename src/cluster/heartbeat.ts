// Which workers are alive, by Redis's own clock. An open connection would not tell: a frozen machine has one too.
import type { Redis } from "ioredis";

const KEY = "kriglet:workers";
export const HEARTBEAT_MILLISECONDS = 2000;
const ALIVE_SECONDS = 8;

const now = async (redis: Redis): Promise<number> => Number((await redis.time())[0]);

/** `entry` is the worker's number of threads, a space, and a name of its own. */
export async function signIn(redis: Redis, entry: string): Promise<void> {
  const time = await now(redis);
  await Promise.all([
    redis.zadd(KEY, time, entry),
    redis.zremrangebyscore(KEY, 0, time - ALIVE_SECONDS),
    redis.expire(KEY, ALIVE_SECONDS),
  ]);
}

export async function signOut(redis: Redis, entry: string): Promise<void> {
  await redis.zrem(KEY, entry);
}

export async function countThreads(redis: Redis): Promise<number> {
  const entries = await redis.zrangebyscore(KEY, (await now(redis)) - ALIVE_SECONDS, "+inf");
  return entries.reduce((sum, entry) => sum + parseInt(entry), 0);
}
