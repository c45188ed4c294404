export { fitCoregionalization } from "./fit-coregionalization.js";
export type { FitCoregionalizationOptions } from "./fit-coregionalization.js";
export type { CoregionalizationFit } from "./fit.js";
