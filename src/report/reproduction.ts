// The charts of how well realizations reproduce the samples and the model.
import type { PlotConvergenceOptions } from "../plot/index.js";
import type { RealizationCheck } from "../validation/realizations/check.js";
import type { ReportChart } from "./charts.js";

interface CheckedRealizations {
  /** Of the whole maps. */
  check: RealizationCheck;
  realizations: Float64Array[];
  /** 1 for each target that the samples cover. Absent where there is no ground to leave out. */
  covered?: Float64Array;
  /** The same check of other maps; nothing if they do not allow it. */
  checkAgain(realizations: Float64Array[]): Promise<RealizationCheck | undefined>;
  /** The statistics to draw against the count of realizations, and the name of their sampling. */
  convergence?: { statistics: readonly PlotConvergenceOptions["statistic"][]; sampling: string };
}

/** Far from the samples, nothing holds the realizations to the samples' histogram, so faded ground is left out. */
export async function reproductionCharts(given: CheckedRealizations): Promise<ReportChart[]> {
  const { realizations, covered, checkAgain, convergence } = given;
  const cut = covered && realizations.map((map) => map.map((value, i) => (covered[i] ? value : NaN)));
  const ofCovered = cut && (await checkAgain(cut));
  const [check, note] = ofCovered ? [ofCovered, "Faded ground is left out."] : [given.check];
  const charts: ReportChart[] = [
    { kind: "histogramReproduction", data: { check, isOfCovered: check === ofCovered } },
    ...check.variograms.map(({ axis }): ReportChart => ({ kind: "variogramReproduction", data: { check, axis } })),
    ...(convergence?.statistics.map((statistic): ReportChart => ({
      kind: "convergence",
      data: { checks: { [convergence.sampling]: check }, statistic },
    })) ?? []),
  ];
  return charts.map((chart) => ({ ...chart, note }));
}
