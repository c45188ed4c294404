// SVG as text. Nothing here needs a DOM, a style sheet or an id, so plots can be made in workers and inlined side by side.

export type Attributes = Record<string, string | number | undefined>;

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export const FONT_SIZE = 12;
export const INK = "#1f2933";
export const MUTED = "#55606b";
export const RULE = "#e3e6ea";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
/** Control characters and halves of surrogate pairs, which XML has no way to write. */
const UNWRITABLE = /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;

export function escapeText(content: string): string {
  return content.replace(/[&<>"]/g, (character) => ENTITIES[character]).replace(UNWRITABLE, " ");
}

/** A position to a hundredth of a pixel. */
export const roundPixels = (pixels: number): number => Math.round(100 * pixels) / 100;

/** `children` are markup. Text goes through `text` or `escapeText`. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${typeof value === "number" ? roundPixels(value) : escapeText(value)}"`,
  );
  const opening = `<${name}${written.join("")}`;
  return children.length ? `${opening}>${children.join("")}</${name}>` : `${opening}/>`;
}

/** Text whose middle is at the height `y`. The baseline is shifted here, since renderers differ on `dominant-baseline`. */
export function text(content: string, x: number, y: number, attributes: Attributes = {}): string {
  const size = Number(attributes["font-size"] ?? FONT_SIZE);
  return element("text", { x, y: y + 0.35 * size, ...attributes }, escapeText(content));
}

/** Text centred on a point and turned clockwise about it. */
export function turnedText(content: string, x: number, y: number, degrees: number, style: Attributes = {}): string {
  const transform = `rotate(${roundPixels(degrees)} ${roundPixels(x)} ${roundPixels(y)})`;
  return text(content, x, y, { "text-anchor": "middle", transform, ...style });
}

export function rectangle({ left, top, width, height }: Box, attributes: Attributes): string {
  return element("rect", { x: left, y: top, width, height, ...attributes });
}

export function segment(x1: number, y1: number, x2: number, y2: number, attributes: Attributes = {}): string {
  return element("line", { x1, y1, x2, y2, ...attributes });
}

function emsOf(character: string): number {
  if (/[ .,:;'|!()[\]ijlftr]/.test(character)) return 0.33;
  if (/[mwMW%@]/.test(character)) return 0.92;
  if (/[A-Z]/.test(character)) return 0.72;
  return character > "\u2e7f" ? 1.05 : 0.59;
}

/** A slight overestimate for Helvetica and Arial, since there is no font to measure. */
export function textWidth(content: string, size = FONT_SIZE): number {
  let ems = 0;
  for (const character of content) ems += emsOf(character);
  return ems * size;
}

export const widestOf = (lines: string[], size?: number): number =>
  lines.reduce((widest, line) => Math.max(widest, textWidth(line, size)), 0);

/** As much of a text as fits, with an ellipsis for the rest. */
export function shortened(content: string, width: number, size = FONT_SIZE): string {
  if (textWidth(content, size) <= width) return content;
  let kept = "";
  for (const character of content) {
    if (textWidth(`${kept}${character}…`, size) > width) break;
    kept += character;
  }
  return `${kept}…`;
}

/** Breaks a text between words into lines that fit. */
export function wrapped(content: string, width: number, size = FONT_SIZE): string[] {
  const lines: string[] = [];
  for (const word of content.split(/[ \t\r\n]+/).filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(shortened(word, width, size));
  }
  return lines;
}
