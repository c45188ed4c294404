// Two threads against one, on a machine with at least two free cores.
import { createPool } from "kriglet/parallel";
import { sameNumbers } from "../agreement.mjs";
import { gridOf } from "../inputs.mjs";
import kriging from "./kriging.mjs";

const onPoolOf = (workers) => ({
  options: () => ({ ...kriging["local-2d"].options(), targets: gridOf(1000, 1000) }),
  prepare(options) {
    const pool = createPool({ workers });
    return () => pool.krige(options);
  },
  answer: kriging["local-2d"].answer,
});

export default {
  "two-workers": { ...onPoolOf(2), peer: { name: "one worker", ...onPoolOf(1) }, check: sameNumbers(0), speedUp: 1.7 },
};
