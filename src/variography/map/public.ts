export { variogramMap } from "./variogram-map.js";
export type { VariogramMap, VariogramMapOptions } from "./variogram-map.js";
