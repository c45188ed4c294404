// From the reports of a workload's two sides to its row of the table.

function summarizeSide({ calls, peakBytes, versions, unavailable, error }, clock, share = 1) {
  if (!calls) return { unavailable, error };
  const times = calls.map((call) => call[clock] / share);
  const peakMegabytes = typeof peakBytes === "number" ? peakBytes / 1e6 : undefined;
  const warmSeconds = times.length > 1 ? Math.min(...times.slice(1)) : undefined;
  const firstOverWarm = warmSeconds && times[0] / warmSeconds;
  return { firstSeconds: times[0], warmSeconds, firstOverWarm, peakMegabytes, calls, versions };
}

const best = (side) => Math.min(side.firstSeconds, side.warmSeconds ?? Infinity);

/** `clock` is "wall" or "cpu". A side that was not asked for is `undefined`. */
export function resultOf(name, workload, ours, theirs, clock, inChromium) {
  const kriglet = ours && summarizeSide(ours, clock);
  const peer = theirs && { name: workload.peer.name, ...summarizeSide(theirs, clock, workload.peer.share) };
  const bothRan = ours?.calls && theirs?.calls;
  const canCheck = workload.peer ? bothRan : ours?.calls;
  const agreement = canCheck && workload.check?.(ours.answer, theirs?.answer);
  const ratio = bothRan && { first: peer.firstSeconds / kriglet.firstSeconds, best: best(peer) / best(kriglet) };
  const chromium = inChromium && summarizeSide(inChromium, clock);
  if (chromium?.calls) chromium.overNode = best(chromium) / best(kriglet);
  const { speedUp, maxMegabytes, maxSeconds } = workload;
  const problems = [
    ours?.error,
    theirs?.error,
    inChromium?.error,
    agreement?.passed === false && `the answers are wrong: ${agreement.detail}`,
    ratio?.best < speedUp && `the speed-up is ${ratio.best.toFixed(3)}, short of ${Number(speedUp.toFixed(2))}`,
    kriglet?.peakMegabytes > maxMegabytes && `the peak memory is over ${maxMegabytes} MB`,
    kriglet?.firstSeconds > maxSeconds && `the first call takes over ${maxSeconds} s`,
  ].filter(Boolean);
  const required = { speedUp, maxMegabytes, maxSeconds };
  return { name, kriglet, chromium, peer, ratio, agreement, required, problems };
}

function line(label, cells) {
  const figures = cells.slice(0, 7).map((cell) => (cell ?? "").padStart(9));
  return `${label.padEnd(26)}${figures.join("")}  ${cells[7] ?? ""}`.trimEnd();
}

function sideLine(label, side, rest = []) {
  if (!side.calls) return `${label.padEnd(26)}  ${side.unavailable ? `not run: ${side.unavailable}` : "failed"}`;
  return line(label, [
    side.firstSeconds.toFixed(3),
    side.warmSeconds?.toFixed(3),
    side.firstOverWarm?.toFixed(2),
    side.peakMegabytes?.toFixed(0),
    ...rest,
  ]);
}

export const HEADING = line("", ["first s", "warm s", "1st/warm", "peak MB", "first x", "best x", "needs", "answers"]);

export function formatResult({ name, kriglet, chromium, peer, ratio, agreement, required, problems }) {
  const { speedUp, maxMegabytes, maxSeconds } = required;
  const limit = (maxMegabytes && `${maxMegabytes} MB`) || (maxSeconds && `${maxSeconds} s`);
  const needs = limit || (speedUp && `${Number(speedUp.toFixed(2))} x`);
  const againstNode = chromium?.overNode && `${chromium.overNode.toFixed(2)} times Node's time`;
  const verdict = [ratio?.first.toFixed(2), ratio?.best.toFixed(2), needs, agreement?.detail];
  return [
    kriglet ? sideLine(name, kriglet, verdict) : name,
    ...(chromium ? [sideLine("  in Chromium", chromium, ["", "", "", againstNode])] : []),
    ...(peer ? [sideLine(`  ${peer.name}`, peer)] : []),
    ...problems.map((problem) => `  FAILED: ${problem}`),
  ].join("\n");
}
