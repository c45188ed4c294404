// Messages and the progress bar, on standard error.
import type { Progress } from "../../checks/options.js";

const BAR_WIDTH = 30;
const MILLISECONDS_PER_DRAWING = 100;
const CLEAR_LINE = "\r\x1b[K";

/** By which a user or the system ends a run. */
export const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Names and cells come from files, so their control characters must not reach the terminal. */
export const printable = (text: string): string => text.replace(/(?!\n)\p{Cc}/gu, "\ufffd");

/**
 * A URL of Redis may hold a password, and may turn up wherever a mistyped command is quoted. Our own examples stay.
 * The value of an unknown flag may be one too.
 */
export const withoutSecrets = (text: string): string =>
  text.replace(/(unknown option '[^=]*=).*'/s, "$1…'").replace(/(rediss?:\/\/)(?!\[user:|host:6379$)\S+/gi, "$1…");

export class Terminal {
  private hasBar = false;
  private drawnAt = -Infinity;

  constructor(private readonly isQuiet = false) {}

  say(message: string): void {
    this.clearBar();
    process.stderr.write(`${printable(withoutSecrets(message))}\n`);
  }

  note(message: string): void {
    if (!this.isQuiet) this.say(message);
  }

  clearBar(): void {
    if (this.hasBar) process.stderr.write(CLEAR_LINE);
    this.hasBar = false;
  }

  /** Nothing, unless a person is watching. */
  progress(label: string): Progress | undefined {
    if (this.isQuiet || !process.stderr.isTTY || process.env.TERM === "dumb") return undefined;
    return (done, total) => {
      if (performance.now() - this.drawnAt < MILLISECONDS_PER_DRAWING) return;
      const share = total > 0 ? Math.min(done / total, 1) : 1;
      const bar = "#".repeat(Math.round(BAR_WIDTH * share)).padEnd(BAR_WIDTH, ".");
      process.stderr.write(`${CLEAR_LINE}${label} [${bar}] ${Math.floor(100 * share)}%`);
      [this.hasBar, this.drawnAt] = [true, performance.now()];
    };
  }
}
