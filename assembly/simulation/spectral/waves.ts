// Every realization of every release depends on these draws.
import { doubles, Doubles } from "../../block";
import { RadialSpectrum } from "../../covariance/spectrum";
import { Sites } from "../../geometry/sites";
import { normalQuantile } from "../../math/normal-quantile";
import { randomBits, uniform } from "../../math/random";
import { Draws } from "../draws";

/** Waves are summed so many at a time. Those that fill up the last batch have no amplitude. */
export const WAVE_BATCH: i32 = 32;
const TURN: f64 = 2 * Math.PI;
/** The reciprocals of the plastic number and of its square, whose multiples cover a square evenly. */
const HEIGHT_STEP: f64 = 0.7548776662466927;
const BEARING_STEP: f64 = 0.5698402909980532;

/** A structure of the model. `metric` is the 3 × 3 matrix that turns a lag into units of its scale. */
@final
export class WaveSource {
  constructor(
    readonly spectrum: RadialSpectrum,
    readonly sill: f64,
    readonly metric: Doubles,
  ) {}
}

/**
 * The turning bands of one realization: on each line through the origin, a wave amplitude·cos 2π(frequency·x + phase).
 *
 * Line l of L takes its wavenumber at random from the slice of the spectrum that has between (l/L)³ and ((l+1)/L)³ of
 * the variance above it, and carries that slice's variance. Equal slices would leave the fine detail to a few strong
 * waves, which show as stripes. The wave's cosine and sine parts are independent normal draws, so the sum is Gaussian
 * given the frequencies, and those are shared by the realizations of a cycle so that the draws can be stratified.
 */
@final
export class Waves {
  readonly sources: WaveSource[] = [];
  readonly count: i32;
  /** In turns per unit of length. */
  readonly frequencies: Sites;
  readonly phases: Doubles;
  readonly amplitudes: Doubles;
  private readonly probabilities: Doubles = doubles(2);

  constructor(
    private readonly key: u64,
    private readonly draws: Draws,
    private readonly lines: i32,
    structureCount: i32,
  ) {
    const count = (lines * structureCount + WAVE_BATCH - 1) & -WAVE_BATCH;
    this.count = count;
    this.frequencies = Sites.blank(count, 3);
    this.phases = doubles(count);
    this.amplitudes = doubles(count);
  }

  draw(realization: i32, cycle: i32): void {
    const lines = <f64>this.lines;
    const cycleKey = randomBits(this.key, cycle);
    for (let structure = 0, wave = 0; structure < this.sources.length; structure++) {
      const source = this.sources[structure];
      const key = randomBits(cycleKey, structure);
      for (let line = 0; line < this.lines; line++, wave++) {
        const l = <f64>line;
        const below = (l * l * l) / (lines * lines * lines);
        const share = (3 * l * (l + 1) + 1) / (lines * lines * lines);
        const wavenumber = source.spectrum.wavenumber(min(below + share * uniform(key, 2 + line), 1));
        this.aim(
          wave,
          source.metric,
          wavenumber / TURN,
          uniform(key, 0) + l * HEIGHT_STEP,
          uniform(key, 1) + l * BEARING_STEP,
        );
        this.excite(wave, realization, source.sill * share);
      }
    }
  }

  /** Only the fractions of `height` and `bearing` count. Uniform ones give a uniform direction in units of the scale. */
  private aim(wave: i32, metric: Doubles, frequency: f64, height: f64, bearing: f64): void {
    const up = height - floor(height);
    const across = Math.sqrt(1 - up * up);
    const angle = TURN * (bearing - floor(bearing));
    const east = across * Math.cos(angle);
    const north = across * Math.sin(angle);
    for (let axis = 0; axis < 3; axis++) {
      this.frequencies.axis(axis)[wave] =
        frequency * (metric[axis] * east + metric[3 + axis] * north + metric[6 + axis] * up);
    }
  }

  private excite(wave: i32, realization: i32, variance: f64): void {
    for (let part = 0; part < 2; part++) this.draws.fill(2 * wave + part, realization, 1, this.probabilities.at(part));
    const cosine = normalQuantile(this.probabilities[0]);
    const sine = normalQuantile(this.probabilities[1]);
    this.amplitudes[wave] = Math.sqrt(variance * (cosine * cosine + sine * sine));
    this.phases[wave] = Math.atan2(sine, cosine) / TURN;
  }
}
