// The library's functions as the command sees them: the types of their options, and what their descriptors say.
import { METHODS } from "../../parallel/methods.js";
import type { FunctionName, Library } from "../../parallel/methods.js";
import * as kriglet from "../../index.js";

type KeyOfAny<Union> = Union extends unknown ? keyof Union : never;
type FieldOfAny<Union, Key> = Union extends unknown ? Union[Key & keyof Union] : never;

/** The fields of every member of a union, of which those are required that all members require. */
type Combined<Union> = Pick<Union, keyof Union> & { [Key in KeyOfAny<Union>]?: FieldOfAny<Union, Key> };

/** The options of the last two overloads, since `crossValidate` has none that covers both of its forms. */
// eslint-disable-next-line @typescript-eslint/unified-signatures -- one signature would match only the last overload
type OptionForms<Call> = Call extends { (options: infer One): unknown; (options: infer Other): unknown }
  ? One | Other
  : never;

/** Of several functions, the options that any of them takes. A run refuses those that the chosen one does not. */
export type OptionsOf<Name extends FunctionName> = Combined<OptionForms<Library[Name]>>;
export type ResultOf<Name extends FunctionName> = ReturnType<Library[Name]>;

type OptionName = keyof OptionsOf<FunctionName> & string;
export type OptionPath = OptionName | `${OptionName}.${string}`;

/** Whether a key of the user's options names a function, whose options it then holds. */
export const isFunctionName = (key: string): boolean => Object.hasOwn(kriglet, key);

/** The option in which a path starts: `search` of `search.radius`. */
export const headOf = (path: string): string => path.split(/[.[]/)[0];

export const takes = (functionName: string, path: string): boolean =>
  METHODS.some(({ name, options }) => name === functionName && options.includes(headOf(path)));
