import type { Command } from "./command.js";
import { compareCommand } from "./compare.js";
import { cokrigeCommand, krigeCommand, multiquadricCommand } from "./estimate.js";
import { indicatorCommand } from "./indicator.js";
import { reservesCommand } from "./reserves.js";
import { simulateCommand } from "./simulate.js";
import { validateCommand } from "./validate.js";
import { variogramCommand } from "./variogram.js";

export const COMMANDS: Command[] = [
  variogramCommand,
  krigeCommand,
  validateCommand,
  multiquadricCommand,
  indicatorCommand,
  cokrigeCommand,
  simulateCommand,
  reservesCommand,
  compareCommand,
];
