// The inlined core in the form that starts soonest. Bundlers and threads get another file in this one's place.
import { CORE_BASE64 } from "../../build/core-base64.js";

/** How many parts of the core have been loaded so far. This form has only one. */
export const partCount = (): number => 1;

/** Uses the engine's own decoder where there is one, which saves some milliseconds of the first call. */
export function coreBytes(): Uint8Array {
  const { fromBase64 } = Uint8Array as { fromBase64?: (text: string) => Uint8Array };
  if (fromBase64) return fromBase64(CORE_BASE64);
  if (globalThis.Buffer) return globalThis.Buffer.from(CORE_BASE64, "base64");
  const text = atob(CORE_BASE64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
