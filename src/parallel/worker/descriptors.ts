// What a method's descriptor must hold. The compiler checks each line of src/methods.ts against it.
import type { MapTask } from "../../engine/map-task.js";
import type { EnsembleTask } from "../../simulation/ensemble-task.js";
import type { PairPlan } from "../../variography/pairs.js";
import type { FunctionName, Traits } from "../methods.js";
import * as all from "../../methods.js";

/** `plan` checks the options as `call` does, and makes the task that workers share. */
export type Planner =
  | { kind: "map"; plan(options: unknown): MapTask }
  | { kind: "ensemble"; plan(options: unknown): EnsembleTask }
  | { kind: "pairs"; plan(options: unknown): PairPlan };

/** `call` is the public function. */
export type Descriptor = Traits & { call(options: unknown): unknown } & (Planner | { kind: "whole" });

/** A descriptor is exported under its function's name and "Method", and fits only options that it takes. */
type Checked<Exported extends Record<keyof Exported, Traits>> = {
  [Key in keyof Exported]: Descriptor & {
    name: Key extends `${infer Name}Method` ? Name : never;
    fits?: readonly Exported[Key]["options"][number][];
  };
};

export const descriptorOf = (name: FunctionName): Descriptor => (all satisfies Checked<typeof all>)[`${name}Method`];
