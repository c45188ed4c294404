// The functions of the core that `krige` cannot reach, in the modules for bundlers.
import { addPart } from "./bytes-in-parts.js";

/** scripts/core-parts.mjs fills it in. */
declare const REST_OF_CORE: string;

/** The build puts a call at the top of each module that needs one of those functions. */
export const addRestOfCore = (): void => addPart(REST_OF_CORE);
