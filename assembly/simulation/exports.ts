import { keyOf } from "../math/random";
import { Draws } from "./draws";

export function createFieldDraws(keyHigh: i32, keyLow: i32, sampling: i32, strata: i32): Draws {
  return new Draws(keyOf(keyHigh, keyLow), sampling, strata);
}
