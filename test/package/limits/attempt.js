// Makes the call of one case, and prints how it ended and the most memory that this process held.
import { CASES } from "./cases.js";

const [, , call] = CASES[process.argv[2]];
let outcome = {};
try {
  call();
} catch ({ name, code, path, message }) {
  outcome = { name, code, path, message };
}
console.log(JSON.stringify({ outcome, megabytes: process.resourceUsage().maxRSS / 1024 }));
