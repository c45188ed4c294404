import { execFile } from "node:child_process";
import { once } from "node:events";
import { setTimeout as pause } from "node:timers/promises";
import { promisify } from "node:util";
import { Worker } from "node:worker_threads";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { indicatorKrige, krige, KrigletError, simulateGaussian, summarize } from "../../dist/index.js";
import { createPool } from "../../dist/parallel/node.js";
import * as descriptors from "../../src/methods.js";
import { serve } from "../../src/parallel/worker/main.js";
import { expectRefusal } from "../support/assertions.js";
import { bitsOf, cases, model, samples, scatter, targets } from "./cases.js";
import { assembled, expectCausesAndCures, failure, testPool, tiles } from "./pools.js";
import { endlessMap, slide } from "./slider.js";

const [, latin] = cases["simulateGaussian in batches"];
/** Minutes of work, in one step. */
const endless = { samples: scatter(400_000, "xy", 5), maxLag: 200, lags: 3, geographic: true };

/** Records the steps that are sent to threads. `change` may tamper with each. */
function watchOrders(change = (order) => order) {
  const orders = [];
  const { postMessage } = Worker.prototype;
  const spy = vi.spyOn(Worker.prototype, "postMessage").mockImplementation(function (order) {
    if (order.step) orders.push({ ...order, thread: this });
    postMessage.call(this, order.step ? change(order, this) : order);
  });
  onTestFinished(() => spy.mockRestore());
  return orders;
}

describe("a pool", () => {
  test.each([
    ["many tiles to a date", 3, 3],
    ["many dates to a part", 0.125, 150],
  ])("streams a grid with times a date at a time, with %s", async (_, side, dates) => {
    const times = Array.from({ length: dates }, (_, i) => i / 20);
    const cells = (64 * side) ** 2;
    const grid = { ...tiles(side).targets, times, mask: Array.from({ length: cells }, (_, cell) => cell % 5) };
    const fading = { structures: [{ type: "exponential", sill: 1, range: 50, timeRange: 4 }] };
    const options = { ...cases["krige in space and time"][1], targets: grid, model: fading };
    const { estimate } = krige(options);
    const streamed = [];
    for await (const map of testPool().stream.krige(options)) streamed.push(map);
    expect(streamed.map(({ time, indices }) => [time, indices.length])).toEqual(times.map((time) => [time, cells]));
    expect(bitsOf(assembled(streamed, estimate.length))).toEqual(bitsOf(estimate));
  });

  test("sends the options to each thread once, and shares the parts among all", async () => {
    const orders = watchOrders();
    await testPool(3).krige(tiles(5));
    expect(orders.filter(({ step }) => step.kind === "part")).toHaveLength(25);
    expect(new Set(orders.map(({ thread }) => thread)).size).toBe(3);
    expect(orders.filter(({ call }) => call)).toHaveLength(3);
  });

  test("divides the solving of a shared path, and gives each thread what the other solved, with the plain call's result", async () => {
    const orders = watchOrders();
    // With no nugget, a Gaussian structure needs jitter, whose tally must add up over the pieces.
    const smooth = { structures: [{ type: "gaussian", sill: 1, range: 60 }] };
    const options = { targets: { origin: [0, 0], spacing: [1, 1], size: [90, 90] }, model: smooth, seed: 1 };
    const [pool, reports] = [testPool(2), []];
    const result = await pool.simulateGaussian({
      ...options,
      realizations: 3,
      onProgress: (done) => reports.push(done),
    });
    expect(result).toEqual(simulateGaussian({ ...options, realizations: 3 }));
    expect(result.warnings).toHaveLength(1);
    expect(new Set(orders.filter(({ step }) => step.kind === "solve").map(({ thread }) => thread)).size).toBe(2);
    expect(orders.filter(({ solved }) => solved).map(({ step }) => step.kind)).toEqual(["part", "part"]);
    const solvedBy = (thread) => orders.filter((order) => order.thread === thread && order.step.kind === "solve");
    const all = orders.filter(({ step }) => step.kind === "solve").length;
    for (const { thread, solved } of orders.filter(({ solved }) => solved))
      expect(solved.length + solvedBy(thread).length).toBe(all);
    expect(reports).toEqual([...new Set(reports)].sort((a, b) => a - b));
    expect(reports.at(-1)).toBe(3 * 8100);
    for (const realizations of [1, 40])
      expect(await testPool(3).simulateGaussian({ ...options, realizations })).toEqual(
        simulateGaussian({ ...options, realizations }),
      );
  });

  test("sends with the parts what the plan has fitted, and nothing that was given", async () => {
    const [orders, pool] = [watchOrders(), testPool(1)];
    const settledBy = async (name, options) => {
      const result = await pool[name]({ ...options, targets: { ...options.targets, size: [5, 4], mask: undefined } });
      return [orders.findLast(({ step }) => step.kind === "part").step.settled, result];
    };
    const maps = ["cokrige", "indicatorKrige", "indicatorCokrige", "probabilityKrige", "disjunctiveKrige"];
    for (const title of [...maps, "multiquadric with all samples", "krige on the globe", "simulateSpectral"]) {
      const [name, options] = cases[title];
      const fitted = descriptors[`${name}Method`].fits.filter((field) => (options[field] ?? "auto") === "auto");
      const [settled, result] = await settledBy(name, options);
      expect(result[fitted[0]], title).toBeDefined();
      expect(settled, title).toEqual(Object.fromEntries(fitted.map((field) => [field, result[field]])));
    }
    expect((await settledBy("krige", tiles(1)))[0]).toEqual({});
    expect((await settledBy("indicatorKrige", { ...tiles(1), thresholds: [8, 9] }))[0]).toEqual({});
  });

  test("transfers a part's arrays, and not those that the thread still needs", () => {
    const port = { postMessage: vi.fn() };
    serve(port);
    const call = { name: "krige", options: tiles(1) };
    port.onmessage({ data: { job: 0, call, step: { kind: "part", first: 0, end: 1, settled: {} } } });
    const [{ reply }, moved] = port.postMessage.mock.lastCall;
    const { indices, maps } = reply.answer.tile;
    expect(moved).toHaveLength(3);
    for (const { buffer } of [indices, maps.estimate, maps.variance]) expect(moved.includes(buffer)).toBe(true);
  });

  test("takes the options as they are at the call, also through proxies and getters, and leaves them whole", async () => {
    class Holes {
      x = samples.x.slice();
      y = new Proxy([...samples.y], {});
      get value() {
        return new Float64Array([0, ...samples.value]).subarray(1);
      }
    }
    const holes = new Holes();
    const result = testPool().krige(Object.create({ samples: holes, targets, model: new Proxy(model, {}) }));
    holes.x.fill(0);
    expect(bitsOf(await result)).toBe(bitsOf(krige({ samples, targets, model })));
    expect(holes.x).toHaveLength(160);
  });

  test("draws one seed for all threads, and returns it", async () => {
    const result = await testPool().simulateGaussian({ ...latin, seed: undefined });
    expect(bitsOf(result)).toBe(bitsOf(simulateGaussian({ ...latin, seed: result.seed })));
  });

  test.each(Object.entries(cases).filter(([title]) => /mask|^variogram|crossValidate|batches|^disj/.test(title)))(
    "reports progress that rises to its total: %s",
    async (_, [name, options]) => {
      const reports = [];
      await testPool()[name]({ ...options, onProgress: (...report) => reports.push(report) });
      const [done, total] = reports.at(-1);
      expect(done).toBe(total);
      reports.slice(1).forEach(([later], i) => expect(later).toBeGreaterThanOrEqual(reports[i][0]));
    },
  );

  test("hands realizations to onRealization in order, waits for it, and keeps none", async () => {
    const taken = [];
    const onRealization = async (values, index) => (await pause(index % 2), taken.push([index, values]));
    const { realizations } = await testPool().simulateGaussian({ ...latin, onRealization });
    expect(realizations).toEqual([]);
    expect(bitsOf(taken)).toBe(bitsOf([...simulateGaussian(latin).realizations.entries()]));
  });

  test("lets Node end when it is idle, and not before", async () => {
    const script = `import { createPool } from "kriglet/parallel";
      const pool = createPool({ workers: 2 }), options = ${JSON.stringify({ ...tiles(3), samples: { x: [1, 9], y: [2, 5], value: [3, 4] } })};
      await pool.stream.krige(options)[Symbol.asyncIterator]().next();
      pool.krige(options).then(({ estimate }) => console.log(estimate.length));`;
    const run = promisify(execFile)(process.execPath, ["--input-type=module", "-e", script], { timeout: 60_000 });
    expect((await run).stdout.trim()).toMatch("36864");
  });
});

describe("a stream", () => {
  test("gives each open cell once, and then the rest of the result", async () => {
    const [, options] = cases["krige with an automatic model, on a mask"];
    const { estimate, model: fitted, warnings } = krige(options);
    const [stream, streamed] = [testPool().stream.krige(options), []];
    expectRefusal(() => stream.result, "invalid-input", "");
    for await (const tile of stream) streamed.push(tile);
    expect(streamed.flatMap(({ indices }) => [...indices])).toHaveLength(options.targets.mask.filter(Boolean).length);
    expect(bitsOf(assembled(streamed, estimate.length))).toBe(bitsOf(estimate));
    expect(stream.result).toEqual({ model: fitted, search: options.search, warnings });
    expectRefusal(() => stream[Symbol.asyncIterator](), "invalid-input", "", /one loop/);
  });

  test("gives tiles of distributions that summarize takes", async () => {
    const [, options] = cases.indicatorKrige;
    const { mean } = summarize({ distributions: indicatorKrige(options) });
    const streamed = [];
    for await (const tile of testPool().stream.indicatorKrige(options))
      streamed.push({ indices: tile.indices, estimate: summarize({ distributions: tile }).mean });
    expect(bitsOf(assembled(streamed, mean.length))).toBe(bitsOf(mean));
  });

  test("keeps only a few parts ahead of its reader, and stops with it", async () => {
    const [orders, pool] = [watchOrders(), testPool()];
    const huge = { samples, model, targets: { origin: [0, 0], spacing: [0.004, 0.004], size: [20_000, 20_000] } };
    for await (const tile of pool.stream.krige({ ...huge, search: { maxPoints: 2 } })) {
      // Later calls wait for all that an earlier one has asked for.
      await pool.krige(tiles(1));
      expect(tile.indices).toHaveLength(65_536);
      break;
    }
    await pool.krige(tiles(1));
    expect(orders.filter(({ job, step }) => job === 0 && step.kind === "part")).toHaveLength(8);
  });

  test("takes more realizations than could be kept", async () => {
    const [pool, options] = [testPool(), { ...latin, realizations: 1e7 }];
    await expect(pool.simulateGaussian(options)).rejects.toMatchObject(failure("too-large"));
    const { value } = await pool.stream.simulateGaussian(options)[Symbol.asyncIterator]().next();
    expect(bitsOf(value)).toBe(bitsOf({ index: 0, values: simulateGaussian(latin).realizations[0] }));
  });
});

describe("faults", () => {
  const expected = bitsOf(krige(tiles(4)));

  test.each([
    { modle: model },
    { model: { structures: [{ type: "spherical", sill: -1, range: 1 }] } },
    { samples: { x: [], y: [], value: [] } },
    { samples: { x: [1, 1], y: [1, 1], value: [1, 2] }, duplicates: "error" },
    { samples: { x: [1, 2, 3], y: [1, 2, 3], value: [1, 2, 4] }, drift: "linear" },
    { targets: { ...targets, size: [1e6, 1e6] } },
    { targets: "everywhere" },
    { onProgress: 3 },
  ])("a refusal is the KrigletError of the plain call (%#)", async (change) => {
    const options = { ...tiles(1), ...change };
    const error = await testPool(1)
      .krige(options)
      .catch((reason) => reason);
    expect(error).toBeInstanceOf(KrigletError);
    expectRefusal(() => krige(options), error.code, error.path, error.message.slice(0, 10));
  });

  test("errors and warnings keep their causes and cures", () => expectCausesAndCures(testPool()));

  test("what cannot go to a worker, or is wrong with the pool, is refused by name", async () => {
    const pool = testPool();
    const deep = Array.from({ length: 1e5 }).reduce((inner) => [inner], 0);
    for (const [options, path] of [
      [undefined, ""],
      [{ samples: { x: [() => 1] } }, "samples.x[0]"],
      [{ samples: deep }, expect.stringMatching(/^samples\[0/)],
      [{ signal: {} }, "signal"],
      [{ onRealization() {} }, "onRealization"],
    ])
      await expect(pool.krige(options)).rejects.toMatchObject({ code: "invalid-input", path });
    for (const workers of [0, 1.5, "2", 1e6]) expectRefusal(() => createPool({ workers }), "invalid-input", "workers");
    expectRefusal(
      () => pool.stream.indicatorKrige({ samples, targets: "cross-validation" }),
      "invalid-input",
      "targets",
    );
  });

  test.each([
    ["dies", (order, thread) => (void thread.terminate(), order)],
    ["throws", (order) => ({ ...order, job: -1, call: undefined })],
  ])("a thread that %s is replaced, and if all do, the call fails", async (_, spoil) => {
    let isSpoilt = (count) => count === 6 || count === 11;
    const orders = watchOrders((order, thread) => (isSpoilt(orders.length) ? spoil(order, thread) : order));
    const pool = testPool();
    expect(bitsOf(await pool.krige(tiles(4)))).toBe(expected);
    expect(new Set(orders.map(({ thread }) => thread)).size).toBe(4);
    isSpoilt = () => true;
    await expect(pool.krige(tiles(4))).rejects.toMatchObject(failure("worker-failed", /exit code|TypeError/));
    isSpoilt = () => false;
    expect(bitsOf(await pool.krige(tiles(4)))).toBe(expected);
  });

  test("a signal stops a call in the middle of a step, and no other call", async () => {
    const [pool, controller, reason] = [testPool(1), new AbortController(), new Error("Enough")];
    const onProgress = () => controller.abort(reason);
    const stopped = pool.variogramMap({ ...endless, geographic: undefined, onProgress, signal: controller.signal });
    const other = pool.krige(tiles(4));
    await expect(stopped).rejects.toBe(reason);
    expect(bitsOf(await other)).toBe(expected);
    await expect(pool.krige({ ...tiles(4), signal: controller.signal })).rejects.toBe(reason);
  });

  test("a slider's aborted jobs keep the threads, which are stopped only for a job that stays", async () => {
    const [orders, pool] = [watchOrders(), testPool()];
    expect(await slide(pool)).toEqual(Array(40).fill("AbortError"));
    expect(new Set(orders.map(({ thread }) => thread)).size).toBe(2);
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    onTestFinished(() => vi.useRealTimers());
    const [sent, last] = [orders.length, pool.krige(tiles(4))];
    await vi.advanceTimersByTimeAsync(400);
    expect(orders.length).toBeGreaterThan(sent);
    expect(bitsOf(await last)).toBe(expected);
  });

  test("an aborted step that nothing waits for is stopped in the end", async () => {
    const [orders, controller] = [watchOrders(), new AbortController()];
    const stopped = testPool().variogramMap({ ...endlessMap, signal: controller.signal });
    const exit = once(orders[0].thread, "exit");
    controller.abort();
    await expect(stopped).rejects.toMatchObject({ name: "AbortError" });
    expect(await exit).toEqual([1]);
  });

  test("a signal stops a stream whose next tiles are ready", async () => {
    const [controller, streamed] = [new AbortController(), []];
    const read = async () => {
      for await (const tile of testPool().stream.krige({ ...tiles(4), signal: controller.signal })) {
        streamed.push(await pause(100, tile));
        controller.abort();
      }
    };
    await expect(read()).rejects.toMatchObject({ name: "AbortError" });
    expect(streamed).toHaveLength(1);
  });

  test("a signal does not wait for onRealization", async () => {
    const controller = new AbortController();
    const onRealization = () => new Promise(() => setTimeout(() => controller.abort()));
    await expect(testPool().simulateGaussian({ ...latin, onRealization, signal: controller.signal })).rejects.toThrow(
      /abort/,
    );
  });

  test("a callback that throws ends its call, and harms nothing", async () => {
    const [pool, mistake] = [testPool(), new Error("Mine")];
    const callback = () => {
      throw mistake;
    };
    await expect(pool.krige({ ...tiles(4), onProgress: callback })).rejects.toBe(mistake);
    await expect(pool.simulateGaussian({ ...latin, onRealization: callback })).rejects.toBe(mistake);
    expect(bitsOf(await pool.krige(tiles(4)))).toBe(expected);
  });

  test("closing rejects the calls under way and all later ones", async () => {
    const pool = testPool();
    const outcomes = Promise.allSettled([pool.variogram(endless), pool.krige(tiles(4))]);
    await pool.close();
    expect(await outcomes).toMatchObject([{ reason: failure("closed") }, { reason: failure("closed") }]);
    await expect(pool.krige(tiles(1))).rejects.toMatchObject(failure("closed"));
  });
});
