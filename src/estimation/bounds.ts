// The range of the estimates: the option `bounds`, and warnings of those that the samples make implausible.
import { extremes } from "../arrays/statistics.js";
import { cureBy } from "../checks/cures.js";
import { counted, invalid } from "../checks/errors.js";
import { DATA_VALUE } from "../checks/limits.js";
import { checkOptions, optionalNumber } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import type { Channel, Channels } from "../engine/channel.js";
import type { SampleTable } from "../samples/samples.js";

export interface Bounds {
  min?: number;
  max?: number;
}

export interface BoundsOption {
  /** Estimates beyond these are set to them. Variances stay as they are. */
  bounds?: Bounds;
}

export interface Clipped {
  /** With `bounds`: how many estimates were set to one. */
  clipped?: number;
}

type WithEstimate = { estimate: Float64Array };

/** An absent end becomes infinite. */
export function checkBounds({ bounds }: BoundsOption): Required<Bounds> | undefined {
  if (bounds === undefined) return undefined;
  checkOptions(bounds, "bounds", ["min", "max"]);
  const min = bounds.min === -Infinity ? -Infinity : optionalNumber(bounds.min, "bounds.min", -Infinity, DATA_VALUE);
  const max = bounds.max === Infinity ? Infinity : optionalNumber(bounds.max, "bounds.max", Infinity, DATA_VALUE);
  if (min > max) throw invalid("bounds.min", `is ${min}, above the maximum (${max}).`, "Swap them.");
  return { min, max };
}

export function clippingChannel({ min, max }: Required<Bounds>): Channel<WithEstimate> {
  return {
    begin: () => ({
      finish({ estimate }) {
        let count = 0;
        for (let i = 0; i < estimate.length; i++) {
          if (estimate[i] < min || estimate[i] > max) count++;
          if (estimate[i] <= min) estimate[i] = min;
          else if (estimate[i] >= max) estimate[i] = max;
        }
        return { totals: { sums: [count], maxima: [] } };
      },
    }),
    conclude: ({ sums: [clipped] }) => ({ clipped, warnings: [] }),
  };
}

/** An estimate that is below zero by no more than this share of the largest sample is zero but for rounding. */
const ROUNDING = 1e-7;

const rounded = (value: number): number => Number(value.toPrecision(4));

function overshootWarning(count: number, estimates: number[], samples: number[]): Warning {
  const cause =
    `${counted(count, "estimate overshoots", "estimates overshoot")} the samples by more than their whole range: ` +
    `estimates run from ${estimates.map(rounded).join(" to ")}, samples from ${samples.map(rounded).join(" to ")}.`;
  const cures = [cureBy("model", "Give a smooth model a nugget."), "Keep the targets near the samples."];
  return warningOf("outside-data-range", cause, cures, { count });
}

function negativeWarning(count: number, lowest: number): Warning {
  const cause = `No sample is negative, but ${counted(count, "estimate")} ${count === 1 ? "is" : "are"}, down to ${rounded(lowest)}.`;
  return warningOf("negative-estimates", cause, cureBy("bounds.min", "Clip the estimates at zero.", 0), { count });
}

/** Warns of estimates that overshoot the samples by more than their whole range, or are negative where no sample is. */
function rangeChannel({ value }: SampleTable, hasMinimum: boolean): Channel<WithEstimate> {
  const [least, most] = extremes(value);
  return {
    begin: () => ({
      finish({ estimate }) {
        const [floor, ceiling] = [2 * least - most, 2 * most - least];
        let beyond = 0;
        let negative = 0;
        for (let i = 0; i < estimate.length; i++) {
          if (estimate[i] < floor || estimate[i] > ceiling) beyond++;
          if (estimate[i] < 0) negative++;
        }
        const [low, high] = extremes(estimate);
        return { totals: { sums: [least === most ? 0 : beyond, negative], maxima: [-low, high] } };
      },
    }),
    conclude({ sums: [beyond, negative], maxima: [depth, high] }) {
      const warnings = beyond > 0 ? [overshootWarning(beyond, [-depth, high], [least, most])] : [];
      if (!hasMinimum && least >= 0 && depth > ROUNDING * most) warnings.push(negativeWarning(negative, -depth));
      return { warnings };
    },
  };
}

/** They follow the channels that make the estimates. A minimum below zero says that negative ones are possible. */
export function rangeChannels(samples: SampleTable, bounds: Required<Bounds> | undefined): Channels<WithEstimate> {
  const hasMinimum = bounds !== undefined && bounds.min > -Infinity;
  return [bounds !== undefined && clippingChannel(bounds), rangeChannel(samples, hasMinimum)];
}
