// Where Redis is. No message may repeat the option, which may hold a password.
import type { RedisOptions } from "ioredis";
import { cureBy } from "../checks/cures.js";
import type { Cures } from "../checks/cures.js";
import { invalid, KrigletError } from "../checks/errors.js";
import { isRecord } from "../checks/options.js";

const FORM = "redis://[user:password@]host[:port][/database][?family=0|4|6], or rediss:// for TLS";

/** A password with a bare `/`, `?` or `#` would be read as a part of the host or the path, so all else is refused. */
function parseUrl(text: string): RedisOptions | undefined {
  try {
    const { protocol, hostname, port, username, password, pathname, search, hash } = new URL(text);
    const family = /^\?family=([046])$/.exec(search)?.[1];
    if (!/^rediss?:$/.test(protocol) || !hostname || !/^\/?\d*$/.test(pathname) || hash) return undefined;
    if (search && !family) return undefined;
    const host = hostname.replace(/^\[|\]$/g, "");
    return {
      host,
      port: Number(port || 6379),
      db: Number(pathname.slice(1)),
      username: decodeURIComponent(username) || undefined,
      password: decodeURIComponent(password) || undefined,
      ...(family && { family: Number(family) }),
      ...(protocol === "rediss:" && { tls: /^[\d.]+$|:/.test(host) ? {} : { servername: host } }),
    };
  } catch {
    return undefined;
  }
}

export function checkAddress(redis: unknown): RedisOptions {
  if (isRecord(redis) && !(redis instanceof URL)) {
    if (typeof redis.duplicate === "function")
      throw invalid(
        "redis",
        "is a client, but a cluster makes its own connections.",
        "Give a URL or the client's options.",
      );
    if (redis.keyPrefix) throw invalid("redis.keyPrefix", "does not work with BullMQ.", "Use another database number.");
    const { url, ...others } = redis;
    if ([others.host, others.path].some((name) => /@|:\/\//.test(String(name))))
      throw invalid("redis", "has a URL as its host or path.", [
        "Give the URL itself.",
        cureBy("redis.url", "Give it as a field."),
      ]);
    return { ...(url !== undefined && checkAddress(String(url))), ...others };
  }
  const options = typeof redis === "string" || redis instanceof URL ? parseUrl(String(redis)) : undefined;
  if (options) return options;
  if (redis === undefined) throw invalid("redis", `is required: ${FORM}.`);
  throw invalid("redis", `must be a URL like ${FORM}.`, "Percent-encode the signs in a password.");
}

export const nameOf = ({ path, host = "localhost", port = 6379 }: RedisOptions): string =>
  `Redis at ${path ?? `${host}:${port}`}`;

/** Redis wraps the refusal of a script's command in the script's digest and line, differently in each version. */
export const withoutScript = (text: string): string =>
  text.replace(/^ERR Error running script .*@user_script: ?\d+: -?| script: .*/gs, "");

/** What an error says, without the password and without the command, which some servers repeat in it. */
export function causeOf(error: unknown, { password }: RedisOptions): string {
  const { message, code } = error as NodeJS.ErrnoException;
  const text = withoutScript(message || code || String(error)).replace(/, with args beginning with.*/s, "");
  return (password ? text.replaceAll(password, "***") : text).replace(/\.?$/, ".");
}

export const clusterUnavailable = (cause: string, cure?: Cures): KrigletError =>
  new KrigletError("cluster-unavailable", "", cause, cure);

/** The error for a refusal whose cure is known, if `reason` is one. `name` is what to call Redis. */
export function knownRefusal(reason: string, name: string): KrigletError | undefined {
  if (/\bOOM command not allowed/.test(reason))
    return clusterUnavailable(`${name} is out of memory (OOM).`, [
      "Raise its maxmemory.",
      "Stream the job, so that its parts leave Redis as they are taken.",
    ]);
  if (/^MOVED \d+ /.test(reason))
    return clusterUnavailable(
      `${name} is a node of a Redis Cluster that keeps some keys on other nodes.`,
      "Use a plain Redis, or the primary of a Redis Cluster with one shard.",
    );
  return undefined;
}

/** The error itself is not passed on, since that of a failed login holds the password. */
export function commandRefused(error: unknown, address: RedisOptions): KrigletError {
  const [cause, name] = [causeOf(error, address), nameOf(address)];
  return knownRefusal(cause, name) ?? clusterUnavailable(`${name} refused a command: ${cause}`);
}
