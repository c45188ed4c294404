// Pressing a button commits the field that had the focus. Were the results shown at once, the page could shift under
// the pointer before it is released, and the click would be lost.

const PRESSABLE = "button, summary, label:has(> [type=checkbox], > [type=radio])";

let held: (() => void)[] | undefined;

function release(): void {
  // The click comes after the pointer is up.
  setTimeout(() => {
    const actions = held ?? [];
    held = undefined;
    for (const action of actions) action();
  });
}

addEventListener("pointerdown", ({ target, button }) => {
  if (button === 0 && (target as Element).closest(PRESSABLE)) held ??= [];
});
for (const type of ["pointerup", "pointercancel", "contextmenu", "blur"]) addEventListener(type, release);

/** Acts now, or when the button that is being pressed is let go. */
export function whenReleased(action: () => void): void {
  if (held) held.push(action);
  else action();
}
