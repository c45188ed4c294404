// Where finished realizations go: into the result, or to the caller one at a time.
import type { Ensemble } from "./ensemble.js";

/** Progress is counted in values: realizations times targets. */
export class Delivery {
  readonly kept: Float64Array[] = [];
  private delivered = 0;
  private reported = 0;

  constructor(
    readonly ensemble: Pick<Ensemble, "first" | "count" | "onRealization" | "onProgress">,
    private readonly targetCount: number,
  ) {}

  /** Reports that the work of `done` realizations, which may be a fraction, is behind. Progress never falls. */
  report(done: number): void {
    const { count, onProgress } = this.ensemble;
    const total = count * this.targetCount;
    const values = Math.min(Math.floor(done * this.targetCount), this.delivered < count ? total - 1 : total);
    if (values > this.reported) onProgress?.((this.reported = values), total);
  }

  /** Takes the next realization, in its final units. The array becomes the caller's. */
  deliver(values: Float64Array): void {
    const { first, onRealization } = this.ensemble;
    if (onRealization) onRealization(values, first + this.delivered);
    else this.kept.push(values);
    this.report(++this.delivered);
  }
}
