// Numbers as people write them.

export const DECIMAL_MARKS = [".", ","] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

export interface WrittenNumber {
  /** If it is ambiguous, the value with its mark taken as the decimal one. */
  value: number;
  /** The decimal mark that it shows, or that its thousands separator implies. */
  mark?: DecimalMark;
  /** Whether the mark might as well separate thousands, as in 1,234. */
  isAmbiguous?: boolean;
}

const WHOLE = /^[-+]?\d+$/;
const WITH_DECIMALS = /^[-+]?\d*[.,]\d+$/;
const AMBIGUOUS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Digits in groups of three, or of two before the last as in India, then decimals and an exponent (Fortran's has a D). */
function grammar(mark: DecimalMark, otherMark: DecimalMark): RegExp {
  const separator = `${otherMark} \u00a0\u2009\u202f'’`;
  const grouped = `[1-9]\\d{0,2}(?:[${separator}]\\d{3})+|[1-9]\\d?(?:[${separator}]\\d\\d)+[${separator}]\\d{3}`;
  return new RegExp(`^([-+]?)(?=[${mark}]?\\d)(\\d*|${grouped})(?:[${mark}](\\d*))?(?:[ed]([-+]?\\d+))?$`, "i");
}

const GRAMMARS = { ".": /* @__PURE__ */ grammar(".", ","), ",": /* @__PURE__ */ grammar(",", ".") };
const LONGEST = 400;

function valueWith(text: string, mark: DecimalMark): number | undefined {
  const parts = GRAMMARS[mark].exec(text);
  // Nobody groups the digits before an exponent.
  if (!parts || (parts[4] && /\D/.test(parts[2]))) return undefined;
  const value = Number(`${parts[1]}${parts[2].replace(/\D/g, "")}.${parts[3] ?? ""}e${parts[4] ?? 0}`);
  return Number.isFinite(value) ? value : undefined;
}

/** The finite number in a trimmed cell, if any. Without `decimal`, either mark may be the decimal one. */
export function parseNumber(cell: string, decimal?: DecimalMark): WrittenNumber | undefined {
  if (cell.length < 100 && WHOLE.test(cell)) return { value: Number(cell) };
  if (cell.length < 100 && WITH_DECIMALS.test(cell)) {
    const mark = cell.includes(",") ? "," : ".";
    const value = Number(mark === "." ? cell : cell.replace(",", "."));
    if ((decimal ?? mark) === mark) return { value, mark, isAmbiguous: !decimal && AMBIGUOUS.test(cell) };
  }
  if (cell.length > LONGEST || !/^[^a-z]/i.test(cell)) return undefined;
  const text = inPlainCharacters(cell);
  const [asPoint, asComma] = ([".", ","] as const).map((mark) =>
    (decimal ?? mark) === mark ? valueWith(text, mark) : undefined,
  );
  if (asPoint === undefined) return asComma === undefined ? undefined : { value: asComma, mark: "," };
  if (asComma === undefined) return { value: asPoint, mark: "." };
  if (asPoint === asComma) return { value: asPoint };
  return text.includes(",")
    ? { value: asComma, mark: ",", isAmbiguous: true }
    : { value: asPoint, mark: ".", isAmbiguous: true };
}

/** Undoes full-width digits, a typographic minus, and what keeps a spreadsheet from changing a cell: '12 and ="12". */
function inPlainCharacters(cell: string): string {
  return cell
    .replace(/^'|^="(.*)"$/, "$1")
    .replace(/[−–]/g, "-")
    .replace(/[＋-９]+/g, (wide) => wide.normalize("NFKC"));
}

const NOTHING = /^(?:|n\/?a|n\.a\.?|nan|null|none|nodata|missing|#n\/a|\\n|<na>|[-–—.?]|--+)$/i;

/** Whether a trimmed cell says that it has no value. */
export function isBlank(cell: string): boolean {
  return NOTHING.test(cell);
}
