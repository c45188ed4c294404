// Two threads against one, on a machine with at least two free cores.
import { createPool } from "kriglet/parallel";
import { sameNumbers } from "../agreement.mjs";
import { gridOf } from "../inputs.mjs";
import kriging from "./kriging.mjs";
import simulation, { deposit } from "./sequential-simulation.mjs";

/** Another workload with some options changed, held to a `speedUp` from a second worker. */
function onTwoWorkers(speedUp, { call, options, answer }, changes) {
  const onPoolOf = (workers) => ({
    options: () => ({ ...options(), ...changes }),
    prepare(given) {
      const pool = createPool({ workers });
      return () => pool[call](given);
    },
    answer,
  });
  return { ...onPoolOf(2), peer: { name: "one worker", ...onPoolOf(1) }, check: sameNumbers(0), speedUp };
}

export default {
  "two-workers": onTwoWorkers(1.7, kriging["local-2d"], { targets: gridOf(1000, 1000) }),
  "two-workers-gaussian": onTwoWorkers(1.5, simulation["gaussian-1"], { realizations: 20 }),
  "two-workers-gaussian-3d": onTwoWorkers(1.5, simulation["gaussian-1"], {
    ...deposit(),
    targets: gridOf(100, 100, 25),
    realizations: 20,
  }),
};
