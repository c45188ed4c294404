// When the core stops in mid-call, it has either run out of memory or met a fault of its own.
import { KrigletError } from "../checks/errors.js";

/** What the core throws or asserts, with its message and its place in assembly/. */
export class CoreAbort extends Error {}

/** The most that the allocator asks for at once: a block of 1 GiB and its headers, in pages of 64 KiB. */
const LARGEST_REQUEST_PAGES = 2 ** 14 + 2;

/**
 * The allocator aborts with a message when one block is too large. When memory cannot grow it runs `unreachable`, as a
 * damaged heap may too, so that trap counts only if memory indeed cannot grow. The pages of the trial are never touched.
 */
function isOutOfMemory(trap: Error, memory: WebAssembly.Memory): boolean {
  if (trap instanceof CoreAbort) return /Allocation too large|Invalid length/.test(trap.message);
  if (!/unreachable/i.test(trap.message)) return false;
  try {
    memory.grow(LARGEST_REQUEST_PAGES);
    return false;
  } catch {
    return true;
  }
}

/** The error to throw for a trap. `memory` is that of the stopped instance, which must not be used again. */
export function errorForTrap(trap: Error, memory: WebAssembly.Memory): KrigletError {
  if (isOutOfMemory(trap, memory)) {
    const cures = ["Use fewer samples.", "Use fewer neighbours."];
    return new KrigletError("too-large", "", "This job needs more memory than WebAssembly could get.", cures);
  }
  const cause = `The core stopped (${trap.message}). This is a fault of kriglet, not of the input.`;
  const error = new KrigletError("internal-error", "", cause, "Please report it, with the call that led to it.");
  // The trap's own frames show where in the core it happened.
  error.stack += `\nCaused by ${trap.stack}`;
  return error;
}
