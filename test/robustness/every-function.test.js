// What holds for every public function. The other tests here add what each family of methods owes besides.
import { describe, expect, test } from "vitest";
import { expectSoundResult } from "./explained.js";
import { survivesOddOptions } from "./odd-options.js";
import { fileAndPlotCalls, FUNCTIONS, methodCalls, optionsOf, perform } from "./usual-calls.js";

const calls = { ...methodCalls(), ...fileAndPlotCalls() };

test("no public function is left out", () => {
  expect(Object.keys(calls).sort()).toEqual(Object.keys(FUNCTIONS).sort());
});

describe.each(Object.entries(calls))("%s", (name, forms) => {
  const check = (result, options) => expectSoundResult(name, result, options);

  test("takes its usual options, and refuses what is no object of options", async () => {
    for (const options of forms) check(await perform(name, options), options);
    for (const wrong of [null, 1, "samples", [], new Float64Array(2), () => 0, { ...forms[0], nonsense: 1 }])
      await expect(async () => perform(name, wrong)).rejects.toMatchObject({
        name: "KrigletError",
        code: "invalid-input",
      });
  });

  test("gives odd options a sound result or a KrigletError", async () => {
    const call = (options) => perform(name, options);
    await survivesOddOptions(call, ({ oneOf }) => oneOf(...forms), check, 60, await optionsOf(name));
  });
});
