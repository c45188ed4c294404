// A bar of a round length under a map.
import type { Drawing } from "../drawing/figure.js";
import { brief, exponentOf } from "../drawing/labels.js";
import { INK, rectangle, text, textWidth } from "../drawing/svg.js";

/** How long a unit of the axis across is on the ground. */
export interface GroundScale {
  length: number;
  unit?: string;
}

export const SCALE_BAR_HEIGHT = 18;
const [INDENT, LABEL_SIZE] = [11, 11];

/** For a map that is `width` pixels wide and spans `span` units of its axis. */
export function scaleBar({ length, unit }: GroundScale, span: number, width: number): Drawing {
  const perPixel = (length * span) / width;
  const longest = Math.min(Math.max(0.4 * width, 50), 150) * perPixel;
  const rounds = [5, 2, 1].map((digit) => Number(`${digit}e${exponentOf(longest)}`));
  const distance = rounds.find((round) => round <= longest) ?? rounds[2];
  const [pixels, parts] = [distance / perPixel, distance === rounds[0] ? 5 : 4];
  const boxes = Array.from({ length: parts }, (_, i) =>
    rectangle(
      { left: INDENT + (i * pixels) / parts, top: 7, width: pixels / parts, height: 5 },
      { fill: i % 2 ? "#fff" : INK, stroke: INK, "stroke-width": 0.8 },
    ),
  );
  const [amount, name] =
    unit === "m" && distance >= 1000
      ? [distance / 1000, "km"]
      : unit === "km" && distance < 1
        ? [distance * 1000, "m"]
        : [distance, unit ?? "map units"];
  const [label, style] = [`${brief(amount)} ${name}`, { "font-size": LABEL_SIZE }];
  return {
    markup: text("0", 0, 9.5, style) + boxes.join("") + text(label, INDENT + pixels + 5, 9.5, style),
    width: INDENT + pixels + 5 + textWidth(label, LABEL_SIZE),
    height: SCALE_BAR_HEIGHT,
  };
}
