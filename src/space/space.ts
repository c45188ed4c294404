// Where points live.

/** The data that a model must suit. */
export interface Space {
  dimensions: number;
  geographic?: boolean;
}
