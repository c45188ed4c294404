// A compiler transform that adjusts AssemblyScript 0.19 and as-bind's transform, which runs after it.
const { writeFileSync } = require("node:fs");
const { Flow } = require("assemblyscript");

// It reuses a temporary local while an inlined call in the same expression still needs it, and so computes wrong values.
// Later versions never reuse one and leave that to the optimizer; so does this.
Flow.prototype.freeTempLocal = () => {};

module.exports = {
  afterCompile(module) {
    // asconfig.json sets `shrinkLevel` to get exp, log and pow without their 10 kB of tables. That would also start the
    // compiler's own optimizer, which is slow, and whose work compile.mjs does with a newer one.
    module.optimize = (_speed, _size, keepNames) => globalThis.binaryen.setDebugInfo(keepNames);

    // as-bind lists every export's types in a section of the module. build-core.mjs abridges the list and adds it.
    module.addCustomSection = (_name, bindings) => writeFileSync("build/bindings.json", bindings);
  },
};
