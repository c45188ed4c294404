// One task from those of several domains. Each gets its own targets of every tile, so any split gives the same bits.
import { eachMap, mapsIn } from "../../arrays/fields.js";
import { allocateMaps } from "../../arrays/maps.js";
import { counted, show } from "../../checks/errors.js";
import type { Progress } from "../../checks/options.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { farTargetsWarnings } from "../../engine/far-targets.js";
import type { MapTask } from "../../engine/map-task.js";
import { scatter } from "../../engine/results.js";
import { targetsIn, tileTargets } from "../../engine/tiles.js";
import { isMasked } from "../../grids/targets.js";
import type { TargetSet } from "../../grids/targets.js";
import { columnOf } from "../../samples/samples.js";
import { listed } from "../../samples/strays.js";
import type { Clipped } from "../bounds.js";
import { describeDomains, DOMAIN, inDomain } from "./plan.js";
import type { PlannedDomains } from "./plan.js";

function unsampledDomainWarnings({ domains, names }: PlannedDomains<unknown>, targets: TargetSet): Warning[] {
  const sampled = new Set(domains.map(({ code }) => code));
  const codes = columnOf(targets, DOMAIN).filter((code, i) => !sampled.has(code) && !isMasked(targets, i));
  const count = codes.length;
  if (count === 0) return [];
  const which = listed([...new Set(codes)].map((code) => (code >= 0 ? show(names[code]) : "none")));
  const cause = `${counted(count, "target")} got NaN for a domain that no sample has: ${which}.`;
  return [warningOf("unestimated", cause, ["Spell it as the samples do.", "Mask such cells."], { count })];
}

/** The domains' own tasks have no targets. */
export function domainTask<Maps extends object>(planned: PlannedDomains<MapTask<Maps>>): MapTask<Maps> {
  const { samples, domains } = planned;
  const [targets, tasks] = [planned.targets as TargetSet, domains.map(({ plan }) => plan)];
  const capacity = Math.min(...tasks.map((task) => task.capacity));
  return {
    ...tasks[0],
    targets,
    capacity,
    solvers: tasks.flatMap(({ solvers }) => solvers),
    totalCount: tasks.reduce((sum, { totalCount }) => sum + totalCount, 0),
    describe() {
      const known = describeDomains(planned, (task) => task.describe());
      known.warnings.push(...farTargetsWarnings(samples, targets), ...unsampledDomainWarnings(planned, targets));
      return known;
    },
    map(use, given = targets, onProgress) {
      const tiling = tileTargets(given, capacity);
      const tiles = Array.from({ length: tiling.count }, (_, tile) => tiling.indicesOf(tile));
      const codes = columnOf(given, DOMAIN);
      const wholes = allocateMaps(tasks[0].mapCount, given.count, "targets").map((map) => map.fill(NaN));
      let [maps, done] = [{} as Maps, 0];
      const totals = domains.flatMap(({ code, plan }) => {
        const [some, indices] = targetsIn(
          given,
          tiles.map((tile) => tile.filter((index) => codes[index] === code)),
        );
        const report: Progress = (own) => onProgress?.(done + own, tiling.targetCount);
        const part = plan.map(use, some, report);
        mapsIn((maps = part.maps)).forEach((map, k) => scatter(map, indices, wholes[k]));
        done += some.count;
        return part.totals;
      });
      if (done < tiling.targetCount) onProgress?.(tiling.targetCount, tiling.targetCount);
      return { maps: eachMap(maps, () => wholes.shift()), totals };
    },
    conclude([...totals]) {
      const concluded: Clipped & { warnings: Warning[] } = { warnings: [] };
      for (const { name, plan } of domains) {
        const { clipped, warnings }: typeof concluded = plan.conclude(totals.splice(0, plan.totalCount));
        if (clipped !== undefined) concluded.clipped = (concluded.clipped ?? 0) + clipped;
        concluded.warnings.push(...warnings.map((warning) => inDomain(name, warning)));
      }
      return concluded;
    },
  };
}
