// A compiler transform that adjusts AssemblyScript 0.19.
const { Flow } = require("assemblyscript");

// It reuses a temporary local while the expression around an inlined call still needs it, and so computes wrong values,
// as test/compilers/temporaries.test.js shows. Later versions never reuse one and leave that to the optimizer; so does this.
Flow.prototype.freeTempLocal = () => {};

module.exports = {
  afterCompile(module) {
    // `shrinkLevel` in asconfig.json picks the standard library's exp, log and pow that use no tables. The others round
    // differently, so the bits of results depend on it. It would also start the compiler's own optimizer, which is slow,
    // and whose work compile.mjs does with a newer one.
    module.optimize = (_speed, _size, keepNames) => globalThis.binaryen.setDebugInfo(keepNames);
  },
};
