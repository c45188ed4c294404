// What a command is.
import type { FunctionName } from "../../parallel/methods.js";
import type { Dataset } from "../input/dataset.js";
import type { Outcome, Product } from "../output/outcome.js";
import type { Run } from "../run/run.js";
import type { Usage } from "../settings/usage.js";

/** Its `flags` are added to those that every command has. `Main` are the functions of its algorithms. */
export interface Command<Main extends FunctionName = FunctionName> extends Usage<Main> {
  summary: string;
  examples: string[];
  products: Product[];
  /** For a command that makes its samples rather than reads them. It runs once, however many values are named. */
  load?(run: Run<Main>): Promise<Dataset>;
  perform(run: Run<Main>, dataset: Dataset): Promise<Outcome>;
}
