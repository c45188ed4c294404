// A job's input and replies, as one hash in Redis, so that they expire and are removed together.
import type { Redis } from "ioredis";

export const INPUT = "input";

/** Redis takes values of up to 512 MB, and serves nobody else while it copies one. */
const CHUNK_BYTES = 2 ** 21;
/** What an interrupted job has done is kept for this long after its last sign of life. */
const KEPT_SECONDS = 24 * 3600;

/** A client that vanishes is waited for this long, since it may only be busy. */
const WANTED_SECONDS = 60;

/** A script and not a transaction, since it can be sent again as a whole after a failover. */
const CREATE = `
redis.call("hset", KEYS[1], "alive", 1)
return redis.call("expire", KEYS[1], ${KEPT_SECONDS})`;

/** Sets a field, unless the job is gone: a late worker must not bring it back. */
const SET_IF_ALIVE = `
if redis.call("exists", KEYS[1]) == 0 then return 0 end
redis.call("hset", KEYS[1], ARGV[1], ARGV[2])
return redis.call("expire", KEYS[1], ${KEPT_SECONDS})`;

/** An item is the fields `name:0`, `name:1` and so on, and then `name` with their number, which shows that it is whole. */
export class Store {
  private readonly key: string;

  constructor(
    private readonly redis: Redis,
    job: string,
  ) {
    this.key = `kriglet:job:${job}`;
  }

  async create(input: Buffer): Promise<void> {
    await this.redis.eval(CREATE, 1, this.key);
    await this.write(INPUT, input);
  }

  /** Tells the workers that a client waits, and puts off the expiry. As a write, it fails once Redis is out of memory. */
  async want(): Promise<void> {
    await Promise.all([
      this.redis.set(`${this.key}:wanted`, 1, "EX", WANTED_SECONDS),
      this.redis.expire(this.key, KEPT_SECONDS),
    ]);
  }

  /** Undoes `want`. If another client waits for the same job, its next poll sets the mark again. */
  async giveUp(): Promise<void> {
    await this.redis.del(`${this.key}:wanted`);
  }

  async isWanted(): Promise<boolean> {
    return (await this.redis.exists(`${this.key}:wanted`)) === 1;
  }

  async has(name: string): Promise<boolean> {
    return (await this.redis.hexists(this.key, name)) === 1;
  }

  async write(name: string, bytes: Buffer): Promise<void> {
    const count = Math.ceil(bytes.length / CHUNK_BYTES);
    for (let i = 0; i < count; i++)
      await this.set(`${name}:${i}`, bytes.subarray(i * CHUNK_BYTES, (i + 1) * CHUNK_BYTES));
    await this.set(name, count);
  }

  async read(name: string): Promise<Buffer | undefined> {
    const count = Number(await this.redis.hget(this.key, name));
    const chunks: Buffer[] = [];
    for (let i = 0; i < count; i++) {
      const chunk = await this.redis.hgetBuffer(this.key, `${name}:${i}`);
      // Redis lost its data while this was being written.
      if (!chunk) return void (await this.redis.hdel(this.key, name));
      chunks.push(chunk);
    }
    return count > 1 ? Buffer.concat(chunks) : chunks[0];
  }

  async remove(name: string): Promise<void> {
    const length = Number(await this.redis.hget(this.key, name));
    await this.redis.hdel(this.key, name, ...Array.from({ length }, (_, i) => `${name}:${i}`));
  }

  async removeAll(): Promise<void> {
    await this.redis.unlink(this.key);
  }

  private set(field: string, value: Buffer | number): Promise<unknown> {
    return this.redis.eval(SET_IF_ALIVE, 1, this.key, field, value);
  }
}
