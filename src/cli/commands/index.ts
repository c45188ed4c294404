import type { Command } from "./command.js";
import { compare } from "./compare.js";
import { cokrige, krige, multiquadric } from "./estimate.js";
import { indicator } from "./indicator.js";
import { reserves } from "./reserves.js";
import { simulate } from "./simulate.js";
import { validate } from "./validate.js";
import { variogram } from "./variogram.js";

export const COMMANDS: Command[] = [
  variogram,
  krige,
  validate,
  multiquadric,
  indicator,
  cokrige,
  simulate,
  reserves,
  compare,
];
