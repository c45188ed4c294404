const kriglet = require("kriglet");
const io = require("kriglet/io");
const plot = require("kriglet/plot");
const projection = require("kriglet/projection");

Promise.all([import("./calls.mjs"), import("./files.mjs")]).then(async ([{ runCalls }, { useFiles }]) =>
  console.log(JSON.stringify([runCalls(kriglet), await useFiles(kriglet, io, plot, projection)])),
);
