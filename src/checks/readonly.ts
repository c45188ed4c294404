// Options may be written `as const`, since no function changes them. Results belong to the caller, who may change them.

/** Columns, text and callbacks, which are taken as they are. */
type Whole = ArrayLike<unknown> | ((...given: never[]) => unknown);

export type DeepReadonly<Value> = Value extends readonly (infer Item)[]
  ? readonly DeepReadonly<Item>[]
  : Value extends Whole
    ? Value
    : { readonly [Key in keyof Value]: DeepReadonly<Value[Key]> };

export type DeepWritable<Value> = Value extends readonly (infer Item)[]
  ? DeepWritable<Item>[]
  : Value extends Whole
    ? Value
    : { -readonly [Key in keyof Value]: DeepWritable<Value[Key]> };
