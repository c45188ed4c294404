// The Gaussian likelihood of some samples by Vecchia's approximation, with the drift at its best.
import { interleave, pick } from "../../arrays/arrange.js";
import { dot, meanOf, varianceOf } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import { counted, invalid } from "../../checks/errors.js";
import { coincidenceFor, MAX_NEIGHBOURS } from "../../checks/limits.js";
import { checkChoice, checkNumber } from "../../checks/options.js";
import { MAX_CORE_DOUBLES, withCore } from "../../core/index.js";
import type { Core, Handle, Resident } from "../../core/index.js";
import { checkTimeSearch, searchMetricOf } from "../../engine/time-search.js";
import type { SourceLoader } from "../../models/covariance-source.js";
import type { CheckedModel } from "../../models/model.js";
import { termsAt, withoutDrift } from "../../samples/drift.js";
import type { MeanModel } from "../../samples/mean.js";
import { columnOf } from "../../samples/samples.js";
import type { SampleTable } from "../../samples/samples.js";
import { shuffledIndices, spreadIndices } from "../../samples/subsample.js";
import type { Ellipsoid } from "../../space/anisotropy.js";
import { loadSites } from "../../space/points.js";
import { TIME } from "../../space/time.js";
import { factorize, solveFactored } from "../least-squares.js";

export interface LikelihoodRequest extends MeanModel {
  restricted: boolean;
  /** The predecessors on which each sample is conditioned. With all, the likelihood is exact. */
  neighbours: number;
  /**
   * Sums over no more than so many samples, which are drawn evenly in the logarithm of their rank, and so of distance. In
   * time they are drawn evenly, since only the late ranks have the next reading among their predecessors.
   */
  mostTerms?: number;
  /** The samples without the wild ones, whose mean and variance are then the origin and the unit. */
  typical?: SampleTable;
  onPass?(): void;
}

/** The covariance is the sum of all components, each times its weight. */
export interface Component {
  load: SourceLoader;
  weight: number;
}

export interface Likelihood {
  /** Its logarithm; `NaN` if the covariances are not positive definite. */
  value: number;
  /** By the components' weights, in units of the samples' `variance`. Empty unless asked for. */
  gradient: number[];
  information: number[][];
  /** The generalized least-squares coefficient of each of `termsAt`, which `aboutZero` puts in the caller's terms. */
  coefficients: Float64Array;
}

export const DEFAULT_PREDECESSORS = 30;
/** Derivatives take a matrix of the system's size for each parameter. */
const MOST_WITH_DERIVATIVES = 2000;

/** The option `neighbours`, as a count. */
export function checkPredecessors(given: unknown, { count }: SampleTable, withDerivatives: boolean): number {
  if (typeof given === "string") checkChoice(given, "neighbours", ["all"]);
  const wanted = given === "all" ? Infinity : checkNumber(given, "neighbours", { whole: true, min: 1 });
  const [neighbours, limit] = [Math.min(wanted, count - 1), withDerivatives ? MOST_WITH_DERIVATIVES : MAX_NEIGHBOURS];
  // Each sample beyond the first system has a system of its own, whose members are listed.
  if (neighbours < limit && (neighbours + 1) * (count - neighbours) <= 2 * MAX_CORE_DOUBLES) return neighbours;
  const complaint = `conditions each of ${counted(count, "sample")} on ${counted(neighbours, "other")}, too many for memory.`;
  throw invalid("neighbours", complaint, cureBy("neighbours", "Take fewer.", 10), "too-large");
}

const LEAST_RESIDUAL = 1e-20;
const LOG_TWO_PI = 1.8378770664093453;

/** The rows of the samples in the order in which they are conditioned. */
export const conditioningOrder = (count: number): Int32Array => shuffledIndices(count, [0, 0]);

/** `count` ranks from `first` on and below `end`, each a fixed share further on than the last, or else the next. */
function ranksBetween(core: Core, first: number, end: number, count: number): Int32Array {
  const ranks = new Int32Array(Math.max(Math.min(count, end - first), 0));
  for (let i = 0, rank = first; i < ranks.length; i++) {
    const left = ranks.length - i;
    ranks[i] = rank;
    rank = left >= end - rank ? rank + 1 : Math.max(Math.floor(rank * core.power(end / rank, 1 / left)), rank + 1);
  }
  return ranks;
}

/** By least squares on values whose residuals have a variance of 1, beside any errors. */
function ordinaryCoefficients(terms: Float64Array[], values: Float64Array, errors?: Float64Array): number[] {
  const weighted = errors ? terms.map((term) => term.map((item, i) => item / (1 + errors[i]))) : terms;
  const gram = weighted.map((first) => terms.map((second) => dot(first, second)));
  return solveFactored(
    factorize(gram),
    weighted.map((term) => dot(term, values)),
  );
}

/** It lives in the core until the `withCore` call that made it returns. */
export class Vecchia {
  private readonly centre: number;
  /** The coefficients of what was taken off the values, in the units of the columns. */
  private readonly trend: number[];
  /** Of the residuals from the drift. */
  readonly variance: number;
  /** The samples that the sums run over. */
  readonly termCount: number;
  private readonly sites: Handle<"Sites">;
  private readonly columns: Resident<Float64Array>;
  private readonly errorVariances: Resident<Float64Array>;
  private readonly size: number;
  private readonly ranks: Int32Array;
  private readonly systems: Resident<Int32Array>;

  constructor(
    private readonly core: Core,
    private readonly request: LikelihoodRequest,
  ) {
    const { samples, drift, knownMean, neighbours, mostTerms = Infinity, typical = samples } = request;
    const order = conditioningOrder(samples.count);
    this.centre = knownMean ?? meanOf(typical.value);
    // A strong drift must not move the starts and the bounds of a fit. One that fits exactly leaves only rounding.
    const total = varianceOf(typical.value);
    this.variance = Math.max(varianceOf(withoutDrift(typical, drift)), LEAST_RESIDUAL * total) || 1;
    const deviation = Math.sqrt(this.variance);
    const terms = termsAt(drift, samples);
    const offsets = samples.value.map((value) => (value - this.centre) / deviation);
    // The sums square the values, so a drift that was left in them would cost the residuals their digits.
    this.trend =
      terms.length > 1
        ? ordinaryCoefficients(
            terms,
            offsets,
            samples.errorVariance?.map((own) => own / this.variance),
          )
        : terms.map(() => 0);
    const values = offsets.map((offset, i) => terms.reduce((left, term, k) => left - this.trend[k] * term[i], offset));
    const columns = [values, ...terms].map((column) => pick(column, order));
    this.columns = core.copyIn(interleave(columns, new Float64Array(columns.length * samples.count)));
    const errors = samples.errorVariance ? pick(samples.errorVariance, order) : new Float64Array(0);
    this.errorVariances = core.copyIn(errors.map((variance) => variance / this.variance));
    this.sites = loadSites(
      core,
      samples.axes.map((along) => pick(along, order)),
      samples.time && pick(columnOf(samples, TIME), order),
    );
    this.size = Math.min(neighbours + 1, samples.count);
    const [later, wanted] = [samples.count - this.size, mostTerms - this.size];
    this.ranks =
      samples.time && wanted < later
        ? Int32Array.from(spreadIndices(later, Math.max(wanted, 0)), (rank) => this.size + rank)
        : ranksBetween(core, this.size, samples.count, wanted);
    this.termCount = this.size + this.ranks.length;
    this.systems = core.reserve(Int32Array, this.size * this.ranks.length);
  }

  /** Finds each sample's neighbours, as nearest under the ellipsoid and, in time, the model. This must come before `at`. */
  searchUnder(shape: Ellipsoid, model?: CheckedModel): void {
    const time = checkTimeSearch({}, "", { time: this.request.samples.time, model });
    const metric = searchMetricOf(this.core, { shape, time });
    withCore(() => this.core.findPredecessors(this.sites, metric, this.ranks, this.size, this.systems));
  }

  at(components: Component[], withDerivatives: boolean): Likelihood {
    const { core, termCount } = this;
    const { samples, drift, restricted, onPass } = this.request;
    const width = drift.terms.length + 1;
    const totals = withCore(() => {
      const pass = core.createVecchia(this.sites, this.columns, width, this.errorVariances, this.size, withDerivatives);
      for (const { load, weight } of components)
        core.addVecchiaSource(pass, load(core, coincidenceFor(samples.extent)), weight / this.variance);
      return Array.from(core.sumVecchia(pass, this.systems));
    });
    onPass?.();
    const rowsFrom = (start: number, order: number): number[][] =>
      Array.from({ length: order }, (_, row) => totals.slice(start + row * order, start + (row + 1) * order));
    const stride = 1 + width * width;
    const [, ...ofDrift] = rowsFrom(1, width);
    // Sums over some of the samples may miss all that a term rests on, such as a rare class. It is then left out.
    const isPartial = termCount < samples.count;
    const factor = factorize(
      ofDrift.map((row) => row.slice(1)),
      undefined,
      isPartial ? undefined : 0,
    );
    const fitted = [...factor.keys()].filter((i) => !isPartial || factor[i][i] > 0);
    const coefficients = solveFactored(
      factor,
      ofDrift.map(([product]) => product),
    );
    const residual = [1, ...coefficients.map((coefficient) => -coefficient)];
    const squaresIn = (products: number[][]): number =>
      dot(
        residual,
        products.map((row) => dot(row, residual)),
      );

    const freedom = termCount - (restricted ? fitted.length : 0);
    const squares = squaresIn(rowsFrom(1, width));
    // The terms were scaled, and the restricted likelihood is that of the terms as the caller has them.
    const scales = drift.terms.map(({ perVariable }) => perVariable?.[0] ?? 1);
    const ofPrecision = restricted
      ? fitted.reduce((sum, i) => sum + 2 * core.logarithm(factor[i][i] / scales[i]), 0)
      : 0;
    const value = -(freedom * (LOG_TWO_PI + core.logarithm(this.variance)) + totals[0] + squares + ofPrecision) / 2;
    const directions = withDerivatives ? components.length : 0;
    const gradient = Array.from({ length: directions }, (_, k) => {
      const changes = rowsFrom((k + 1) * stride + 1, width);
      const trace = changes.slice(1).reduce((sum, row, i) => sum + solveFactored(factor, row.slice(1))[i], 0);
      return -(totals[(k + 1) * stride] + squaresIn(changes) + (restricted ? trace : 0)) / 2;
    });
    return {
      value: Number.isFinite(value) ? value : NaN,
      gradient,
      information: rowsFrom((directions + 1) * stride, directions),
      coefficients: Float64Array.from(
        coefficients,
        (share, term) => (share + this.trend[term]) * Math.sqrt(this.variance) + (term ? 0 : this.centre),
      ),
    };
  }
}
