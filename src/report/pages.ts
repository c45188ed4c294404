// Shares text and figures out among printed pages, and sizes the figures so that each page is full.
import { sum } from "d3-array";

/** In CSS pixels, what both A4 and Letter have inside their margins. The style stretches the figures over the rest. */
export const PAGE = { width: 672, height: 935 };

/** A page that is a sixth blank costs about this much. */
const WORTH_REORDERING = 0.3;

/** Something that is never split, unless it is higher than a page. */
export interface PageItem {
  /** The height of its text. */
  fixed: number;
  /** That of its picture: the least that can be read, the best, and the most that it can fill. */
  picture?: Record<"least" | "best" | "most", number>;
  html(pictureHeight: number): string;
}

function heightsOf(items: PageItem[]): Record<"room" | "least" | "best" | "most", number> {
  const [least, best, most] = (["least", "best", "most"] as const).map((key) =>
    sum(items, ({ picture }) => picture?.[key]),
  );
  return { room: PAGE.height - sum(items, ({ fixed }) => fixed), least, best, most };
}

/** Blank paper costs the most, though less at the very end; then pictures that are squeezed; then those that are stretched. */
function costOf(items: PageItem[], isLast: boolean): number {
  const { room, least, best, most } = heightsOf(items);
  if (room < least) return items.length === 1 ? 0 : Infinity;
  const blank = Math.max(room - most, 0) / PAGE.height;
  const strain = !best ? 0 : room < best ? best / room - 1 : (Math.min(room, most) / best - 1) / 2;
  return (isLast ? 2 : 10) * blank * blank + strain * strain;
}

function fill(items: PageItem[]): string {
  const { room, best, most } = heightsOf(items);
  const stretch = room < most ? (room - best) / (most - best) : 1;
  const heightOf = ({ picture: own }: PageItem): number =>
    !own ? 0 : room < best ? (own.best * room) / best : own.best + stretch * (own.most - own.best);
  return items.map((item) => item.html(heightOf(item))).join("\n");
}

/** The breaks between the items that cost least in all. */
function breakInto(items: PageItem[]): { cost: number; pages: PageItem[][] } {
  const plans = [{ cost: 0, pages: [] as PageItem[][] }];
  for (let end = 1; end <= items.length; end++) {
    const choices = plans.map(({ cost, pages }, start) => {
      const page = items.slice(start, end);
      return { cost: cost + costOf(page, end === items.length), pages: [...pages, page] };
    });
    plans.push(choices.reduce((cheapest, next) => (next.cost < cheapest.cost ? next : cheapest)));
  }
  return plans[items.length];
}

/** The markup of each page. `orders` are those that the items may take, the best first. */
export function paginate(orders: PageItem[][]): string[] {
  const plans = orders.map(breakInto);
  return plans.reduce((best, next) => (next.cost + WORTH_REORDERING < best.cost ? next : best)).pages.map(fill);
}
