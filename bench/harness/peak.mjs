import { existsSync, readFileSync } from "node:fs";

/** On Linux `maxRSS` starts at the size of the parent process, so the kernel's own mark is used there. */
export function peakBytes() {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * (/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}
