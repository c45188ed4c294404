// The probabilities that realizations draw: independent, or stratified across realizations (Pilger, 2005).
// Every realization of every release depends on these bits.
import { integers, Integers } from "../block";
import { randomBits, uniform } from "../math/random";

export const enum Sampling {
  MonteCarlo,
  LatinHypercube,
  Midpoint,
}

/** So few strata are shuffled outright, since a Feistel network on them needs many rounds to be fair. */
const MOST_SHUFFLED: i32 = 32;
/** With three, pairs of strata are measurably uneven at 33 strata. */
const DOUBLE_ROUNDS: i32 = 4;
/** The greatest double below 1. */
const ALMOST_ONE: f64 = 0.9999999999999999;

/** Item `counter` of the stream `key`, as a whole number from 0 to `bound − 1`. */
export function randomBelow(key: u64, counter: u64, bound: i32): i32 {
  return <i32>(((randomBits(key, counter) >> 32) * <u64>bound) >> 32);
}

function sumModulo(a: i32, b: i32, modulus: i32): i32 {
  const excess = a + b - modulus;
  return excess + ((excess >> 31) & modulus);
}

/**
 * One probability for each item (such as a node) and realization, as a pure function of the two. Under Latin-hypercube
 * sampling it is (s + U) / M, where the stratum s is a permutation of the realization's place in its cycle of M, drawn
 * anew for each item and cycle. Midpoint sampling takes ½ for U.
 */
@final
export class Draws {
  private readonly shuffled: Integers = integers(MOST_SHUFFLED);
  /** The sides of the rectangle, of at least M cells, that the Feistel network permutes. */
  private readonly columns: i32;
  private readonly rows: i32;

  constructor(
    private readonly key: u64,
    private readonly sampling: Sampling,
    private readonly strata: i32,
  ) {
    const columns = <i32>ceil(sqrt(<f64>strata));
    this.columns = columns;
    this.rows = (strata + columns - 1) / columns;
  }

  /** Writes at `out` an item's probabilities, strictly between 0 and 1, in `count` realizations from `first` on. */
  fill(item: i32, first: i32, count: i32, out: usize): void {
    const key = randomBits(this.key, item);
    const isMidpoint = this.sampling == Sampling.Midpoint;
    for (let i = 0; i < count; i++) store<f64>(out + ((<usize>i) << 3), isMidpoint ? 0.5 : uniform(key, first + i));
    if (this.sampling == Sampling.MonteCarlo) return;
    const strata = this.strata;
    for (let cycle = first / strata, place = first - cycle * strata; count > 0; cycle++, place = 0) {
      const taken = min(count, strata - place);
      // Counters from the top of the range are those that no realization uses.
      this.stratify(randomBits(key, ~(<u64>cycle) - 1), place, place + taken, out);
      out += (<usize>taken) << 3;
      count -= taken;
    }
  }

  private stratify(key: u64, start: i32, end: i32, out: usize): void {
    const isShuffled = this.strata <= MOST_SHUFFLED;
    if (isShuffled) this.shuffle(key, end);
    for (let place = start; place < end; place++, out += 8) {
      const stratum = isShuffled ? this.shuffled[place] : this.permute(key, place);
      const probability = (<f64>stratum + load<f64>(out)) / <f64>this.strata;
      store<f64>(out, probability < 1 ? probability : ALMOST_ONE);
    }
  }

  /** The first `count` steps of Fisher and Yates's shuffle, which settle the first `count` places. */
  private shuffle(key: u64, count: i32): void {
    const shuffled = this.shuffled;
    const strata = this.strata;
    for (let i = 0; i < strata; i++) shuffled[i] = i;
    for (let i = 0; i < count; i++) {
      const other = i + randomBelow(key, i, strata - i);
      const stratum = shuffled[other];
      shuffled[other] = shuffled[i];
      shuffled[i] = stratum;
    }
  }

  /** A Feistel network, applied again while it lands beyond the strata. */
  private permute(key: u64, place: i32): i32 {
    const columns = this.columns;
    const rows = this.rows;
    let row = place / columns;
    let column = place - row * columns;
    do {
      for (let round = 0; round < DOUBLE_ROUNDS; round++) {
        column = sumModulo(column, randomBelow(key, 8 * row + 2 * round, columns), columns);
        row = sumModulo(row, randomBelow(key, 8 * column + 2 * round + 1, rows), rows);
      }
      place = row * columns + column;
    } while (place >= this.strata);
    return place;
  }
}
