// ZIP archives, which workbooks, KMZ files and zipped shapefiles are.
import type { FileEntry } from "@zip.js/zip.js";
import { counted } from "../checks/errors.js";
import { MAX_UNPACKED_BYTES, MAX_ZIP_ENTRIES } from "./limits.js";
import { byLibrary, tooLarge, unreadable } from "./problems.js";
import { startsWith } from "./text.js";

export interface Archive {
  /** Of its files, with their folders. */
  names: string[];
  /** Refuses, before it unpacks any, files that have more than `limit` bytes in all. */
  unpack(names: string[], limit?: number): Promise<Uint8Array[]>;
}

export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, "PK\x03\x04") || startsWith(bytes, "PK\x05\x06");

/** What macOS adds beside each file. */
const isShadow = (name: string): boolean => /(?:^|\/)(?:__MACOSX\/|\._)/.test(name);

export async function openZip(bytes: Uint8Array): Promise<Archive> {
  const { ZipReader } = await import("./libraries/zip.js");
  const stream = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  const reader = new ZipReader(stream, { useWebWorkers: false, checkSignature: true });
  const entries = await byLibrary("ZIP archive", async () => {
    const files = new Map<string, FileEntry>();
    let count = 0;
    for await (const entry of reader.getEntriesGenerator()) {
      if (++count > MAX_ZIP_ENTRIES)
        throw tooLarge(`The archive has more than ${counted(MAX_ZIP_ENTRIES, "file")}, which is the limit.`);
      if (!entry.directory && !isShadow(entry.filename)) files.set(entry.filename.replaceAll("\\", "/"), entry);
    }
    return files;
  });
  return {
    names: [...entries.keys()],
    async unpack(names, limit = MAX_UNPACKED_BYTES) {
      const wanted = names.flatMap((name) => entries.get(name) ?? []);
      if (wanted.some(({ encrypted }) => encrypted))
        throw unreadable("The archive has a password.", "Unpack it first.");
      const size = wanted.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
      if (size > limit)
        throw tooLarge(`The file unpacks to ${counted(size, "byte")}; the limit is ${limit / 1e6} MB.`, "Split it.");
      const files: Uint8Array[] = [];
      for (const entry of wanted) files.push(await byLibrary("ZIP archive", () => contentOf(entry)));
      return files;
    },
  };
}

/** A file that outgrows its stated size fails at the first piece too many. */
async function contentOf(entry: FileEntry): Promise<Uint8Array> {
  const content = new Uint8Array(entry.uncompressedSize);
  let length = 0;
  const write = (piece: Uint8Array): void => content.set(piece, (length += piece.length) - piece.length);
  await entry.getData(new WritableStream({ write }));
  return content;
}
