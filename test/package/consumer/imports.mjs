import * as kriglet from "kriglet";
import * as io from "kriglet/io";
import * as plot from "kriglet/plot";
import * as projection from "kriglet/projection";
import { runCalls } from "./calls.mjs";
import { useFiles } from "./files.mjs";

console.log(JSON.stringify([runCalls(kriglet), await useFiles(kriglet, io, plot, projection)]));
