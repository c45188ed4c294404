// What the caller's side knows of each method: its descriptor, less the functions, whose code only workers need.
import type * as descriptors from "../methods.js";

export interface Traits {
  name: FunctionName;
  /** What its work is split into: tiles of maps, realizations, pieces of a sum over pairs, or nothing. */
  kind: "map" | "ensemble" | "pairs" | "whole";
  options: readonly string[];
  /** The options that it works out unless they are given, and then returns under the same names. */
  fits?: readonly string[];
}

export type Method = (typeof descriptors)[keyof typeof descriptors];

export type FunctionName = Method["name"];
export type NameOfKind<Kind extends Traits["kind"]> = Extract<Method, { kind: Kind }>["name"];
export type Library = { [Each in Method as Each["name"]]: Each["call"] };

/** The build fills this in from src/methods.ts. */
declare const METHOD_TRAITS: Traits[];
export const METHODS = METHOD_TRAITS;

export const traitsOf = (name: FunctionName): Traits => METHODS.find((method) => method.name === name) as Traits;

/** Whether a call is shared among workers. Cross-validation in place of targets is not. */
export function isSplit(name: FunctionName, { targets }: { targets?: unknown }): boolean {
  const { kind } = traitsOf(name);
  return kind === "map" ? typeof targets !== "string" : kind !== "whole";
}
