// `expression; // → result` in the manual is a claim. This turns it into a check, on the same line.
import ts from "typescript";

/**
 * Runs inside the snippet, in Node or a browser, so it uses nothing from outside itself. A number must round to the
 * digits shown. An object may have more fields than shown, and a list or a text more after a closing "…".
 */
function checkShown(actual, shown, claim) {
  const agrees = (value, { number, within, list, open, fields, exactly }) => {
    if (number !== undefined) return typeof value === "number" && Math.abs(value - number) <= within;
    if (fields) return Object.entries(fields).every(([name, field]) => agrees(value?.[name], field));
    if (list) return (open || value?.length === list.length) && list.every((item, i) => agrees(value?.[i], item));
    return open ? String(value).startsWith(exactly) : String(value) === exactly;
  };
  if (agrees(actual, shown)) return;
  const plain = (_, value) => (ArrayBuffer.isView(value) ? Array.from(value.subarray(0, 20)) : value);
  throw new Error(`The manual shows ${claim}, but the result is ${JSON.stringify(actual, plain)}`);
}

const parse = (code) => ts.createSourceFile("snippet.js", code, ts.ScriptTarget.Latest, true);

function expectationOf(node) {
  const text = node.getText();
  const digits = /^-?\d+(?:\.(\d+))?(?:e(-?\d+))?$/.exec(text);
  if (digits) return { number: Number(text), within: 0.500001 * 10 ** ((digits[2] ?? 0) - (digits[1] ?? "").length) };
  if (ts.isStringLiteral(node)) return { exactly: node.text.replace(/…$/, ""), open: node.text.endsWith("…") };
  if (ts.isArrayLiteralExpression(node)) {
    const items = node.elements.filter((item) => item.getText() !== "more");
    return { list: items.map(expectationOf), open: items.length < node.elements.length };
  }
  if (ts.isObjectLiteralExpression(node)) {
    const fields = node.properties.map(({ name, initializer }) => [name.text, expectationOf(initializer)]);
    return { fields: Object.fromEntries(fields) };
  }
  return { exactly: text };
}

function readClaim(claim) {
  const { statements, parseDiagnostics } = parse(`(${claim.replaceAll(", …]", ", more]")})`);
  if (parseDiagnostics.length > 0) throw new Error(`"→ ${claim}" is not a JavaScript value.`);
  return expectationOf(statements[0].expression.expression);
}

const isLog = (node) => ts.isCallExpression(node) && node.expression.getText() === "console.log";

/** The code with every claim checked. A claim follows an expression, or a `console.log` of one, on its line or the next. */
export function withChecks(code) {
  const edits = [];
  (function visit(node) {
    const claim = ts.isExpressionStatement(node) && /^\s*\/\/ → (.+)/.exec(code.slice(node.end))?.[1];
    if (!claim) return ts.forEachChild(node, visit);
    const shown = isLog(node.expression) ? node.expression.arguments[0] : node.expression;
    const text = `checkShown(${shown.getText()}, ${JSON.stringify(readClaim(claim))}, ${JSON.stringify(claim)});`;
    edits.unshift({ start: node.getStart(), end: node.end, text });
  })(parse(code));
  if (edits.length !== code.split("// →").length - 1) throw new Error(`A "// →" follows no expression in:\n${code}`);
  if (edits.length === 0) return code;
  const checked = edits.reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), code);
  return `${checked}\n${checkShown}\n`;
}
