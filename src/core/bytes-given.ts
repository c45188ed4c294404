// The core of a pool's thread, which is sent to it, so that a page holds one copy. There this file stands for bytes.ts.
let given: Uint8Array;

export const giveCore = (bytes: Uint8Array): void => void (given = bytes);

export const partCount = (): number => 1;

export const coreBytes = (): Uint8Array => given;
