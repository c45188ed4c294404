// Small labels, written only where there is room.
import type { Panel } from "../drawing/panel.js";
import { rectangle, text, textWidth } from "../drawing/svg.js";
import type { Box } from "../drawing/svg.js";

export const TEXT_SIZE = 9;

/** Writes texts that stay in the panel, and clear of each other and of what has been `reserve`d. */
export function lettering(panel: Panel): {
  reserve(box: Box): void;
  write(words: string, x: number, y: number): string;
} {
  const taken = new Set<number>();
  const squaresOf = ({ left, top, width, height }: Box): number[] => {
    const squares: number[] = [];
    for (let i = Math.floor(left / 2); i <= (left + width) / 2; i++)
      for (let j = Math.floor(top / 2); j <= (top + height) / 2; j++) squares.push(i * 1e5 + j);
    return squares;
  };
  const reserve = (box: Box): void => squaresOf(box).forEach((square) => taken.add(square));
  function write(words: string, left: number, middle: number): string {
    const box = { left, top: middle - 4, width: textWidth(words, TEXT_SIZE), height: 8 };
    const isInside =
      left >= panel.left &&
      left + box.width <= panel.left + panel.width &&
      box.top >= panel.top &&
      middle + 4 <= panel.top + panel.height;
    if (!isInside || squaresOf(box).some((square) => taken.has(square))) return "";
    reserve(box);
    const paper = rectangle(
      { ...box, left: left - 1, top: middle - 4.5, height: 9 },
      { fill: "#fff", "fill-opacity": 0.85 },
    );
    return paper + text(words, left, middle, { "font-size": TEXT_SIZE });
  }
  return { reserve, write };
}
