// The package's main file imports node:crypto and changes Math; this one generator does neither.
declare module "seedrandom/lib/alea.js" {
  export default function alea(seed: string): { int32(): number };
}
