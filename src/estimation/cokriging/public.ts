export type { Coregionalization } from "../../models/coregionalization.js";
export { cokrige } from "./cokrige.js";
export type { CokrigeOptions } from "./cokrige.js";
export type { CokrigingMethod, CokrigingOptions } from "./plan.js";
export { collocatedCokrige } from "./collocated-cokrige.js";
export type { CollocatedCokrigingResult } from "./collocated-cokrige.js";
export type { CollocatedCokrigeOptions } from "./collocated-input.js";
export type { CokrigingValidationOptions } from "../../validation/cross-validate.js";
