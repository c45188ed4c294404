import { sameNumbers } from "../agreement.mjs";
import { gridOf, scattered } from "../inputs.mjs";

export default {
  multiquadric: {
    call: "multiquadric",
    options: () => ({ samples: scattered(2000), targets: gridOf(500, 500), shape: 10, search: "all" }),
    answer: ({ estimate }) => ({ estimate }),
    peer: { name: "SciPy", script: "scipy_multiquadric.py" },
    // Samples much closer together than the shape make the system lose about eight digits, on both sides.
    check: sameNumbers(1e-6),
    speedUp: 7,
  },
};
