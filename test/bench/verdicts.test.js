// The benchmark's verdicts must be able to fail.
import { expect, test, vi } from "vitest";
import { sameNumbers, sameStatistics } from "../../bench/agreement.mjs";
import { loadWorkloads } from "../../bench/harness/catalogue.mjs";
import { resultOf } from "../../bench/harness/results.mjs";
import { randomNumbers } from "../support/generators.js";

// The workloads are only listed here, which must not wait for dist/ to be built.
vi.mock("kriglet/parallel", () => ({}));

const answer = (...values) => ({ estimate: Float64Array.from(values) });

test("numbers agree only when all are there and near", () => {
  const agrees = (ours) => sameNumbers(1e-9)(ours, answer(1, 1000)).passed;
  expect(agrees(answer(1 + 1e-7, 1000))).toBe(true);
  expect([answer(1 + 1e-5, 1000), answer(NaN, 1000), answer(1), {}].filter(agrees)).toEqual([]);
});

test("simulations agree only with the same spread about the same map", () => {
  function simulated(seed, { spread = 1, phase = 0 } = {}) {
    const next = randomNumbers(seed);
    const at = (_, i) => Math.sin(((i % 60) * Math.PI) / 10 + phase) + spread * next();
    return { realizations: Float64Array.from({ length: 60 * 50 * 20 }, at) };
  }
  const agrees = (changes) => sameStatistics([60, 50])(simulated(1, changes), simulated(2)).passed;
  expect([{}, { spread: 1.3 }, { phase: Math.PI }].map(agrees)).toEqual([true, false, false]);
});

test("a wrong answer, a missed speed-up and too much memory are each a problem", () => {
  const workload = { peer: { name: "other" }, check: sameNumbers(0), speedUp: 4, maxMegabytes: 100 };
  const side = (wall, peakBytes, value) => ({ calls: [{ wall }], peakBytes, answer: answer(value) });
  const problemsOf = (ours) => resultOf("job", workload, ours, side(8, 1e9, 1), "wall").problems;
  expect(problemsOf(side(2, 1e8, 1))).toEqual([]);
  expect(problemsOf(side(2.1, 1.1e8, 2))).toHaveLength(3);
});

test("a first call over its limit is a problem, however quick the later ones", () => {
  const problemsOf = (wall) =>
    resultOf("job", { maxSeconds: 0.05 }, { calls: [{ wall }, { wall: 0.001 }] }, undefined, "wall").problems;
  expect([0.04, 0.06].map((wall) => problemsOf(wall).length)).toEqual([0, 1]);
});

test("every workload with an outside peer checks its answers", async () => {
  const withPeers = Object.entries(await loadWorkloads()).filter(([, { peer }]) => peer?.script);
  expect(withPeers.length).toBeGreaterThanOrEqual(8);
  expect(withPeers.filter(([, { answer, check }]) => !answer || !check)).toEqual([]);
});
