// Writing files without ever losing one.
import { randomUUID } from "node:crypto";
import { existsSync, rmSync } from "node:fs";
import { mkdir, open, realpath, rename, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { SIGNALS } from "../run/terminal.js";
import { concerning, FileError, UsageError } from "../settings/failures.js";

/** The content of a file, in the order in which it is written. */
export type OutputPieces = Iterable<string | Uint8Array>;

/** Where a path leads through its links, whether or not it exists yet. */
async function destinationOf(path: string): Promise<string> {
  const full = resolve(path);
  return realpath(path).catch(async () =>
    dirname(full) === full ? full : join(await destinationOf(dirname(full)), basename(full)),
  );
}

/** The same for all names of one file: links, hard links, and other letter cases where those do not count. */
async function identityOf(path: string): Promise<string> {
  const destination = await destinationOf(path);
  const found = await stat(destination, { bigint: true }).catch(() => undefined);
  return found?.ino ? `${found.dev}:${found.ino}` : destination;
}

/** Refuses, before any work, an output that is an input, another output or no ordinary file. */
export async function checkOutputs(outputs: string[], inputs: string[]): Promise<void> {
  const read = await Promise.all(inputs.map((input) => identityOf(input === "-" ? "/dev/stdin" : input)));
  const written = new Set<string>();
  for (const file of outputs) {
    const identity = await identityOf(file);
    if (read.includes(identity))
      throw new UsageError(`${file} is an input of this run, so it will not be replaced. Choose another name.`);
    if (written.has(identity)) throw new UsageError(`${file} is named as an output twice.`);
    written.add(identity);
    const found = await stat(file).catch(() => undefined);
    if (found && !found.isFile()) throw new FileError(file, "It is not an ordinary file, so it will not be replaced.");
  }
}

async function writeDraft(draft: string, destination: string, pieces: OutputPieces): Promise<void> {
  await mkdir(dirname(draft), { recursive: true });
  const previous = await stat(destination).catch(() => undefined);
  const handle = await open(draft, "wx", previous?.mode);
  try {
    for (const piece of pieces) await handle.writeFile(piece);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Writes each file under another name beside its place, and moves them in only when all are complete. */
export async function replaceFiles(contents: Map<string, () => OutputPieces | Promise<OutputPieces>>): Promise<void> {
  const drafts: { file: string; draft: string; destination: string }[] = [];
  const discard = (): void => drafts.forEach(({ draft }) => existsSync(draft) && rmSync(draft));
  const interrupt = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  try {
    for (const [file, content] of contents) {
      await concerning(file, async () => {
        const [pieces, destination] = [await content(), await destinationOf(file)];
        const draft = join(dirname(destination), `.kriglet-${randomUUID()}.part`);
        if (drafts.push({ file, draft, destination }) === 1)
          for (const signal of SIGNALS) process.once(signal, interrupt);
        await writeDraft(draft, destination, pieces);
      });
    }
    for (const { file, draft, destination } of drafts) await concerning(file, () => rename(draft, destination));
  } finally {
    discard();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
