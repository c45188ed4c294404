// Files in and out of the page, and the clipboard.
import { byId, input } from "./elements.js";

function onChosen(button: string, id: string, listener: (files: File[]) => void): void {
  const chooser = input(id);
  byId(button).addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    if (chooser.files?.length) listener(Array.from(chooser.files));
    // Otherwise the same file, once corrected, could not be chosen again.
    chooser.value = "";
  });
}

/** What is dropped on the section for the area is a boundary. Elsewhere it may be `either`. */
export function onFiles(listeners: Record<"boundary" | "either", (files: File[]) => void>): void {
  onChosen("choose", "file", listeners.either);
  onChosen("choose-boundary", "boundary-file", listeners.boundary);
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      const role = byId("layout").contains(event.target as Node) ? "boundary" : "either";
      document.documentElement.dataset.dragging = type === "dragover" ? role : "";
      if (type === "drop" && event.dataTransfer.files.length) listeners[role](Array.from(event.dataTransfer.files));
    });
  }
}

export function save(name: string, content: Blob): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Where the clipboard is refused, the text is selected for the user to copy. */
export async function copy(source: HTMLElement): Promise<string> {
  if (!source.textContent) return "";
  try {
    await navigator.clipboard.writeText(source.textContent);
    return "Copied.";
  } catch {
    getSelection()?.selectAllChildren(source);
    return "The code is selected: copy it with the keyboard.";
  }
}
