import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

/** AssemblyScript allows `@inline` on functions and TypeScript does not, so the linter reads it as blanks. */
const assemblyScriptParser = {
  meta: { name: "assemblyscript" },
  parseForESLint: (text, options) => typescript.parser.parseForESLint(text.replace(/^@inline/gm, "       "), options),
};

const inBrowsers = "This code also runs in browsers.";
const sameBits = "JavaScript engines round this differently; use the core's version.";
const engineDependentMath =
  "exp expm1 log log1p log2 log10 pow cbrt hypot sin cos tan asin acos atan atan2 sinh cosh tanh"
    .split(" ")
    .map((property) => ({ object: "Math", property, message: sameBits }));

export default typescript.config(
  { ignores: ["build", "dist", "output"] },
  js.configs.recommended,
  typescript.configs.strict,
  { files: ["**/*.{js,mjs,cjs}"], languageOptions: { globals: globals.node } },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["src/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-console": "error",
      "no-restricted-properties": ["error", ...engineDependentMath],
      "no-restricted-syntax": [
        "error",
        { selector: "BinaryExpression[operator='**']:not([left.value=2]):not([right.value=2])", message: sameBits },
      ],
    },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/cli/**", "src/cluster/**", "src/parallel/node*.ts"],
    rules: {
      "no-restricted-imports": ["error", { patterns: [{ regex: "^node:", message: inBrowsers }] }],
      "no-restricted-globals": [
        "error",
        ...["process", "Buffer", "require"].map((name) => ({ name, message: inBrowsers })),
      ],
    },
  },
  // Map projections are outside the promise of the same bits.
  { files: ["src/projection/*.ts"], rules: { "no-restricted-properties": "off" } },
  {
    files: ["assembly/**/*.ts", "test/compilers/*.ts"],
    languageOptions: { parser: assemblyScriptParser },
    rules: {
      // In AssemblyScript `!` is a checked cast, and literals may be 64-bit integers.
      "@typescript-eslint/no-non-null-assertion": "off",
      "no-loss-of-precision": "off",
    },
  },
);
