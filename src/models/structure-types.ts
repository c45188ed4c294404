// All that the facade knows about each type of structure. The formulas are in assembly/covariance/models/.
import type { NumberRule } from "../checks/options.js";
import { STRUCTURE_TYPE } from "../core/enums.js";
import { withCore } from "../core/index.js";

/** The types that have a range. A structure may also be a `"nugget"`, which no fit of a range can choose. */
export type StructureType = Exclude<keyof typeof STRUCTURE_TYPE, "nugget">;

export const STRUCTURE_TYPES = /* @__PURE__ */ Object.keys(STRUCTURE_TYPE).filter(
  (type) => type !== "nugget",
) as StructureType[];

/** The options of a structure that may hold its shape parameter. */
export const SHAPE_NAMES = ["smoothness", "exponent"] as const;

export interface ShapeParameter {
  name: (typeof SHAPE_NAMES)[number];
  valid: NumberRule;
  /** Completes "… is required: ". */
  hint: string;
  /** Where a fit starts, its bounds, and a change that is large but not absurd. */
  fit: { start: number; min: number; max: number; unit: number };
}

/** The functions take the value of the shape parameter, which is 0 for a type that has none. */
export interface StructureTraits {
  hasSill: boolean;
  /** Whether g(c·r) = c^shape · g(r). Sill and range then say the same thing, so the range may be left out. */
  isPowerLaw: boolean;
  shape: ShapeParameter | null;
  /** The practical range divided by the scale. */
  rangePerScale: (shape: number) => number;
  /** The ranges after which the covariance is too small to matter. It decides the period of a spectral simulation. */
  fading: (shape: number) => number;
  /** Whether g(r) starts as r². Without a nugget, close samples then make a kriging system ill-conditioned. */
  isParabolic: (shape: number) => boolean;
}

/** The core's, since JavaScript engines round `**` differently. */
const power = (base: number, exponent: number): number => withCore((core) => core.power(base, exponent));

export const STRUCTURE_TRAITS: Record<StructureType, StructureTraits> = {
  spherical: {
    hasSill: true,
    isPowerLaw: false,
    shape: null,
    rangePerScale: () => 1,
    fading: () => 1,
    isParabolic: () => false,
  },
  exponential: {
    hasSill: true,
    isPowerLaw: false,
    shape: null,
    rangePerScale: () => 3,
    fading: () => 4,
    isParabolic: () => false,
  },
  gaussian: {
    hasSill: true,
    isPowerLaw: false,
    shape: null,
    rangePerScale: () => Math.sqrt(3),
    fading: () => 2.5,
    isParabolic: () => true,
  },
  cubic: {
    hasSill: true,
    isPowerLaw: false,
    shape: null,
    rangePerScale: () => 1,
    fading: () => 1,
    isParabolic: () => true,
  },
  matern: {
    hasSill: true,
    isPowerLaw: false,
    shape: {
      name: "smoothness",
      valid: { above: 0, min: 0.001, max: 100 },
      hint: "0.5 is the exponential, and more is smoother.",
      fit: { start: 1, min: 0.05, max: 20, unit: 2 },
    },
    rangePerScale: (smoothness) => 3 * Math.sqrt(2 * smoothness),
    fading: () => 4,
    isParabolic: (smoothness) => smoothness > 1,
  },
  hole: {
    hasSill: true,
    isPowerLaw: false,
    shape: null,
    rangePerScale: () => Math.PI,
    fading: () => Infinity,
    isParabolic: () => true,
  },
  power: {
    hasSill: false,
    isPowerLaw: true,
    shape: {
      name: "exponent",
      valid: { above: 0, below: 2 },
      hint: "above 0 and below 2, where 1 is linear.",
      fit: { start: 1, min: 0.02, max: 1.98, unit: 0.5 },
    },
    rangePerScale: () => 1,
    fading: () => Infinity,
    isParabolic: () => false,
  },
  logarithmic: {
    hasSill: false,
    isPowerLaw: false,
    shape: null,
    rangePerScale: () => 1,
    fading: () => Infinity,
    isParabolic: () => false,
  },
  stable: {
    hasSill: true,
    isPowerLaw: false,
    shape: {
      name: "exponent",
      // At 0.01 the range is 10⁴⁷ scales already, and much more would overflow the squares of scaled lags.
      valid: { above: 0, min: 0.01, max: 2 },
      hint: "above 0 and up to 2, where 1 is the exponential and 2 the Gaussian.",
      fit: { start: 1, min: 0.1, max: 2, unit: 0.5 },
    },
    rangePerScale: (exponent) => power(3, 1 / exponent),
    fading: (exponent) => Math.max(power(4, 1 / exponent), 2.5),
    isParabolic: (exponent) => exponent === 2,
  },
};
