// Errors that refuse a call, as against those of the workers that run it.
import { KrigletError } from "../checks/errors.js";
import type { ErrorCode } from "../checks/errors.js";

const IS_REFUSAL: Record<ErrorCode, boolean> = {
  "invalid-input": true,
  "invalid-model": true,
  "too-few-samples": true,
  "duplicate-samples": true,
  "singular-system": true,
  "too-large": true,
  "wasm-unavailable": true,
  "internal-error": false,
  "worker-failed": false,
  "cluster-unavailable": false,
  "version-mismatch": false,
  closed: false,
};

/** Whether an error refuses the call itself, as the plain function would, so that another try is of no use. */
export const isRefusal = (reason: unknown): boolean => reason instanceof KrigletError && IS_REFUSAL[reason.code];

/** The result of a step that the caller can do without, such as a plot, or nothing if the library refuses the data. */
export async function ifPossible<Result>(attempt: () => Result | Promise<Result>): Promise<Result | undefined> {
  try {
    return await attempt();
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}
