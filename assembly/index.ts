// What src/ may call. scripts/build-core.mjs derives the TypeScript types of these functions.
export * from "./covariance/exports";
export * from "./distributions/exports";
export * from "./estimation/cokriging/exports";
export * from "./estimation/exports";
export * from "./estimation/multiquadric/exports";
export * from "./estimation/nonlinear/exports";
export * from "./geometry/exports";
export * from "./likelihood/exports";
export * from "./linalg/fft/exports";
export * from "./math/exports";
export * from "./search/exports";
export * from "./simulation/exports";
export * from "./simulation/sequential/exports";
export * from "./simulation/spectral/exports";
export * from "./variography/exports";
export * from "./variography/map/exports";
export * from "./variography/table/exports";
