// The package's main file is its compiler transform, and its own declarations are of an older interface.
declare module "as-bind/dist/as-bind.cjs.js" {
  export interface BoundInstance<Exports> {
    /** Those that `typeDescriptor` lists convert their arguments and results. */
    exports: Exports & Record<string, (...inputs: unknown[]) => unknown>;
    module: WebAssembly.Module;
    typeDescriptor: { exportedFunctions: Record<string, unknown> };
  }

  /** By the name of an AssemblyScript type, or a pattern of names. The first that matches is used. */
  export const converters: Map<string | RegExp, unknown>;

  export function instantiateSync<Exports>(bytes: Uint8Array, imports: WebAssembly.Imports): BoundInstance<Exports>;
}
