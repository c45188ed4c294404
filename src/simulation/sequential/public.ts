export type { SimulationResult } from "../ensemble-task.js";
export type { GaussianSimulationResult } from "../gaussian.js";
export type { SimulationSearch } from "./options.js";
export type { Secondary } from "./secondary.js";
export { simulateGaussian } from "./simulate-gaussian.js";
export type { SimulateGaussianOptions } from "./simulate-gaussian.js";
export type { SimulateIndicatorOptions } from "./indicator-plan.js";
export { simulateIndicator } from "./simulate-indicator.js";
export type { IndicatorSimulationResult } from "./simulate-indicator.js";
