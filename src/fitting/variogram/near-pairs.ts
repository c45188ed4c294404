// Keeps a few nearly coincident samples from deciding a fit, as weights that grow towards the origin would let them.

/** What the weight of a bin depends on, besides its pairs. */
export interface Place {
  distance: number;
  gamma: number;
}

type Binned = Place & { pairs: number; direction?: unknown };

/** Fewer pairs than this say little about a semivariance. */
const FEW_PAIRS = 30;
/** Among evenly scattered samples, no bin is this many times as far as the one before it. */
const GAP = 4;

/** The bins of one direction that lie before a gap and hold few pairs, and the first by which the pairs are enough. */
function nearBinsOf<Bin extends Binned>(curve: Bin[]): [near: Bin, standIn: Bin][] {
  const bins = curve.slice().sort((a, b) => a.distance - b.distance);
  const enough = Math.min(FEW_PAIRS, bins.reduce((sum, { pairs }) => sum + pairs, 0) / 2);
  let [next, near] = [0, 0];
  for (let pairs = bins[0].pairs; pairs < enough; pairs += bins[next].pairs) {
    next++;
    if (bins[next].distance > GAP * bins[next - 1].distance) near = next;
  }
  return bins.slice(0, near).map((bin) => [bin, bins[next]]);
}

/** The same bins of one variable or pair of variables. Each nearly coincident pair weighs as much as an ordinary short one. */
export function withNearPairsTamed<Bin extends Binned>(bins: Bin[]): (Bin & { weighedAs?: Place })[] {
  const directions = [...new Set(bins.map(({ direction }) => direction))];
  const standIns = new Map(directions.flatMap((own) => nearBinsOf(bins.filter(({ direction }) => direction === own))));
  return bins.map((bin) => (standIns.has(bin) ? { ...bin, weighedAs: standIns.get(bin) } : bin));
}
