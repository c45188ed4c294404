import type { Command } from "./command.js";
import { compareCommand } from "./compare.js";
import { compositeCommand } from "./composite.js";
import { cokrigeCommand, krigeCommand } from "./estimate.js";
import { indicatorCommand } from "./indicator.js";
import { reservesCommand } from "./reserves.js";
import { simulateCommand } from "./simulate.js";
import { suggestCommand } from "./suggest.js";
import { inverseDistanceCommand, multiquadricCommand } from "./surfaces.js";
import { validateCommand } from "./validate.js";
import { variogramCommand } from "./variogram.js";

export const COMMANDS: Command[] = [
  compositeCommand,
  variogramCommand,
  krigeCommand,
  validateCommand,
  multiquadricCommand,
  inverseDistanceCommand,
  indicatorCommand,
  cokrigeCommand,
  simulateCommand,
  reservesCommand,
  compareCommand,
  suggestCommand,
];
