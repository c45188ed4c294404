// The warning `suspect-value`. It takes no model, since a wild value ruins one, and it compares by medians, so that a
// wild value casts no suspicion on its neighbours.
import { pick } from "../arrays/arrange.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { withCore } from "../core/index.js";
import type { Core } from "../core/index.js";
import { columnOf, samplesOf } from "../samples/samples.js";
import type { SampleTable } from "../samples/samples.js";
import { fewOf, listed, namedSamples, strayLocationWarnings, strayRows, strayTimeWarnings } from "../samples/strays.js";
import { spreadIndices } from "../samples/subsample.js";
import { classColumn } from "../space/covariates.js";
import { TIME } from "../space/time.js";
import { loadPlainTree, MOST_SCREENED, nearestRows } from "./neighbours.js";

const NEIGHBOURS = 8;
/** With fewer samples, nothing tells what is usual. */
const FEWEST_SAMPLES = 12;
/** The samples that get a closer look, and those that show what is usual. */
const [CANDIDATES, PROBES] = [48, 128];
/** A suspect departs from its neighbours by so many times what they do, and what all but the roughest samples do. */
const WILD = 8;
/** Skewed values are that wild by nature, but their logarithms are not even so wild. */
const WILD_LOGARITHM = 2.2;
const ROUGHEST = 0.05;
/** A run of wild values has no sound neighbours, but lies so many times further from the median than any other value. */
const STRAY_VALUE = 20;
/** A covariate that departs so many times as much as it does among the neighbours may well explain the value. */
const EXPLAINED = 3;

interface Contrast {
  /** Of the sample from the median of its neighbours. */
  departure: number;
  /** The second largest departure among those, since the largest may be wild too. */
  spread: number;
}

/** Of a value beside those of its neighbours. */
function contrastOf(own: number, near: Float64Array): Contrast {
  near.sort();
  const median = (near[NEIGHBOURS / 2 - 1] + near[NEIGHBOURS / 2]) / 2;
  const [below, above] = [median - near[0], near[NEIGHBOURS - 1] - median];
  const spread = Math.max(Math.min(below, above), median - near[1], near[NEIGHBOURS - 2] - median);
  return { departure: Math.abs(own - median), spread };
}

/** Each departure over what is to be expected there. The first `probeCount` show what is usual. */
function excessOf(contrasts: Contrast[], probeCount: number): number[] {
  const departures = Float64Array.from(contrasts.slice(0, probeCount), ({ departure }) => departure).sort();
  const usual = departures[probeCount - 1 - Math.max(Math.floor(ROUGHEST * probeCount), fewOf(probeCount))];
  return contrasts.map(({ departure, spread }) => (usual > 0 ? departure / Math.max(spread, usual) : 0));
}

const covariatesOf = ({ columns }: SampleTable): Float64Array[] =>
  [...columns].flatMap(([name, column]) => (name === TIME ? [] : [column]));

/** The rows whose values are wildly unlike their neighbours'; none if that is common. */
function unlikeNeighbours(core: Core, samples: SampleTable): number[] {
  const { count, axes, value, errorVariance, classes } = samples;
  const probes = spreadIndices(count, Math.min(count, PROBES));
  const tree = loadPlainTree(core, samples);
  const rows = Int32Array.of(...probes, ...core.oddestSites(tree, value, CANDIDATES));
  const points = axes.map((along) => pick(along, rows));
  const neighbours = nearestRows(
    core,
    tree,
    points,
    rows,
    NEIGHBOURS,
    samples.time && pick(columnOf(samples, TIME), rows),
  );
  const contrastsIn = (column: Float64Array): Contrast[] =>
    neighbours.map((near, i) => contrastOf(column[rows[i]], pick(column, near)));
  const contrasts = contrastsIn(value);
  let wild = excessOf(contrasts, probes.length).flatMap((excess, i) =>
    excess > WILD && contrasts[i].departure > WILD * Math.sqrt(errorVariance?.[rows[i]] ?? 0) ? [i] : [],
  );
  if (wild.length === 0) return [];
  if (value.every((item) => item > 0)) {
    const ofLogarithms = neighbours.map((near, i) =>
      contrastOf(
        core.logarithm(value[rows[i]]),
        pick(value, near).map((item) => core.logarithm(item)),
      ),
    );
    const excess = excessOf(ofLogarithms, probes.length);
    wild = wild.filter((i) => excess[i] > WILD_LOGARITHM);
  }
  for (const ofCovariate of covariatesOf(samples).map(contrastsIn))
    wild = wild.filter((i) => ofCovariate[i].departure <= EXPLAINED * ofCovariate[i].spread);
  for (const codes of [...(classes?.keys() ?? [])].map((name) => columnOf(samples, classColumn(name))))
    wild = wild.filter((i) => neighbours[i].filter((row) => codes[row] === codes[rows[i]]).length > 1);
  const found = new Set(wild.map((i) => rows[i]));
  return found.size <= fewOf(count) ? [...found] : [];
}

/** Covariates in use and measurement errors can each account for a value. */
export function suspectValueWarnings(samples: SampleTable): Warning[] {
  const { count, value, path, rowOf, errorVariance } = samples;
  if (count < FEWEST_SAMPLES) return [];
  const strays = covariatesOf(samples).length > 0 ? [] : strayRows([value], STRAY_VALUE);
  const rows = [
    ...strays.filter((row) => value[row] ** 2 > WILD * WILD * (errorVariance?.[row] ?? -1)),
    ...(count <= MOST_SCREENED ? withCore((core) => unlikeNeighbours(core, samples)) : []),
  ];
  if (rows.length === 0) return [];
  const named = namedSamples(samples, rows);
  const values = listed([...new Set(named.indices.map((index) => Number(value[rowOf[index]].toPrecision(6))))]);
  const cause = `${samplesOf(path, named.count)} ${named.count === 1 ? "is wildly unlike its" : "are wildly unlike their"} neighbours, with ${values}. One wrong value can spoil a fitted model and the map around it.`;
  const cures = ["Correct a mistyped value.", "Leave out one that stands for no data."];
  return [warningOf("suspect-value", cause, cures, named)];
}

/** Warnings of samples that look like mistakes. */
export function screenSamples(samples: SampleTable): Warning[] {
  return [...strayLocationWarnings(samples), ...strayTimeWarnings(samples), ...suspectValueWarnings(samples)];
}
