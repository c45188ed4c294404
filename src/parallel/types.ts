// The public types of pools, which follow from those of the plain functions.
import type { DeepReadonly } from "../checks/readonly.js";
import type {
  cokrige,
  CokrigingValidationOptions,
  collocatedCokrige,
  Coregionalization,
  CrossValidateOptions,
  CrossValidation,
  DomainValidation,
  krige,
  Model,
} from "../index.js";
import type { FunctionName, Library, NameOfKind } from "./methods.js";

export interface Abortable {
  /** Stops the call, which is then rejected with the signal's reason. */
  signal?: AbortSignal;
}

/** The fields of a result that do not have a number per target. */
export type StreamResult<Result> = Result extends unknown ? Pick<Result, keyof Result & SummaryField> : never;

/** By name, since its type does not tell a list of thresholds or proportions from a map. */
export type SummaryField =
  | "advice"
  | "anamorphosis"
  | "block"
  | "categories"
  | "clipped"
  | "corrections"
  | "correlation"
  | "domains"
  | "global"
  | "isUnderTrend"
  | "model"
  | "models"
  | "panel"
  | "passes"
  | "proportions"
  | "search"
  | "secondaryModel"
  | "seed"
  | "shape"
  | "supportCoefficient"
  | "tails"
  | "thresholds"
  | "warnings";

/**
 * The result for some targets: item i of each map belongs to the target `indices[i]`. Masked cells are in no tile.
 * On a grid with `times`, a tile is the whole map of one `time`, masked cells included.
 */
export type Tile<Result> = Result extends unknown
  ? Omit<Result, "warnings" | "corrections" | "clipped"> & { indices: Int32Array; time?: number }
  : never;

export interface Realization {
  index: number;
  values: Float64Array;
}

/** Tiles or realizations in order, for one `for await` loop. Workers keep only a few ahead of it. */
export interface Stream<Item, Result> extends AsyncIterable<Item> {
  /** The rest of the result, such as `warnings`, once the loop has ended. */
  readonly result: Result;
}

/** The options and the result of each of a function's overloads, of which there are up to three. */
type Overloads<Plain> = Plain extends {
  (options: infer First): infer FirstResult;
  (options: infer Second): infer SecondResult;
  (options: infer Third): infer ThirdResult;
}
  ? [[First, FirstResult], [Second, SecondResult], [Third, ThirdResult]]
  : never;

/** The generic functions with their default model. `infer` would put the widest model in its place. */
interface WithPlainModel {
  krige: typeof krige<DeepReadonly<Model>>;
  cokrige: typeof cokrige<DeepReadonly<Coregionalization>>;
  collocatedCokrige: typeof collocatedCokrige<DeepReadonly<Model>>;
  crossValidate: {
    (
      options: CrossValidateOptions<DeepReadonly<Model>> & ({ passes: object } | { domains: object }),
    ): DomainValidation<Model>;
    (options: CrossValidateOptions<DeepReadonly<Model>>): CrossValidation<Model>;
    (options: CokrigingValidationOptions<DeepReadonly<Coregionalization>>): CrossValidation<Coregionalization>;
  };
}

type OverloadsOf<Name extends FunctionName> = Name extends keyof WithPlainModel
  ? [...Overloads<WithPlainModel[Name]>, ...Overloads<Library[Name]>]
  : Overloads<Library[Name]>;

type Promised<List> = List extends [[infer Options, infer Result], ...infer Others]
  ? ((options: Options & Abortable) => Promise<Result>) & Promised<Others>
  : unknown;

type Streamed<List, Added, Fields> = List extends [[infer Options, infer Result], ...infer Others]
  ? ((
      options: Options & Abortable & Added & { targets: object; onRealization?: undefined },
    ) => Stream<Result extends { realizations: unknown } ? Realization : Tile<Result>, StreamResult<Result>> & Fields) &
      Streamed<Others, Added, Fields>
  : unknown;

/** `Added` are further options of each stream, and `Fields` further fields. */
export type Streams<Added = unknown, Fields = unknown> = {
  readonly [Name in NameOfKind<"map" | "ensemble">]: Streamed<OverloadsOf<Name>, Added, Fields>;
};

/** Every function of kriglet that takes and gives plain data, with `signal`, returning a promise of the same bits. */
export type Functions = { readonly [Name in FunctionName]: Promised<OverloadsOf<Name>> };

export interface Pool extends Functions {
  /** The functions that map or simulate, with their results in tiles or realizations. */
  readonly stream: Streams;
  /** Rejects the calls under way with the code `closed`, and stops the workers. */
  close(): Promise<void>;
}

export interface PoolOptions {
  /** The most threads; one per core unless given. They start as they are needed. */
  workers?: number;
}
