// The page's elements by id.

export const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
export const input = (id: string): HTMLInputElement => byId(id) as HTMLInputElement;
export const select = (id: string): HTMLSelectElement => byId(id) as HTMLSelectElement;

/** What a number field holds; nothing when it is empty. */
export function numberIn(id: string): number | undefined {
  const { valueAsNumber } = input(id);
  return Number.isNaN(valueAsNumber) ? undefined : valueAsNumber;
}

/** Shows or hides a control with its label. */
export function offer(id: string, isOffered: boolean): void {
  (byId(id).parentElement as HTMLElement).hidden = !isOffered;
}

/** Leaves the same text alone, which a screen reader would read out again. */
export function write(id: string, text: string): void {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

export function onClick(id: string, listener: () => unknown): void {
  byId(id).addEventListener("click", () => listener());
}

export function onChange(ids: string[], listener: (id: string) => void): void {
  for (const id of ids) byId(id).addEventListener("change", () => listener(id));
}
