// The inlined core in the form that weighs least on a page: gzip finds far less to gain in base 64 than in the bytes.
import { inflateSync, strToU8 } from "fflate";
import { CORE_DEFLATED } from "../../build/core-deflated.js";

export function coreBytes(): Uint8Array {
  const isLatin1 = true;
  return inflateSync(strToU8(atob(CORE_DEFLATED), isLatin1));
}
