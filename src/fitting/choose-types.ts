// The choice of a type for each structure, among the candidates of a request.
import type { StructureType } from "../models/structure-types.js";
import { bestOf } from "./search.js";

/**
 * The fit with the least error, or none if `fit` gives none. Up to `mostCombinations` of types are all tried. With more,
 * every structure takes the same type first, and then the types are improved one structure at a time.
 */
export function bestOfTypes<Fit extends { types: StructureType[]; error: number }>(
  candidates: StructureType[][],
  mostCombinations: number,
  fit: (types: StructureType[]) => Fit | undefined,
): Fit | undefined {
  const fitEach = (combinations: StructureType[][]): Fit[] => combinations.flatMap((types) => fit(types) ?? []);
  const count = candidates.reduce((product, { length }) => product * length, 1);
  const isExhaustive = candidates.length === 1 || count <= mostCombinations;
  const first = fitEach(
    isExhaustive
      ? candidates.reduce<StructureType[][]>(
          (heads, types) => heads.flatMap((head) => types.map((type) => [...head, type])),
          [[]],
        )
      : candidates[0].map((type) => candidates.map(() => type)),
  );
  if (first.length === 0) return undefined;
  if (isExhaustive) return bestOf(first);
  return candidates.reduce((best, choices, structure) => {
    const others = choices.filter((type) => type !== best.types[structure]);
    const changed = others.map((other) => best.types.map((type, i) => (i === structure ? other : type)));
    return bestOf([best, ...fitEach(changed)]);
  }, bestOf(first));
}
