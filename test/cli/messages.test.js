// Errors and warnings speak of the flags that the command has.
import { expect, test } from "vitest";
import { workplace } from "./kriglet.js";

const SEAM = "holes.csv --value seam";
const TWINS = "x,y,v\n0,0,1\n0,0,2\n90,0,3\n0,90,4\n";

test.each([
  [`simulate ${SEAM} --size 4 --thresholds 0.5`, "--thresholds does not go with --algorithm sequential."],
  [`reserves ${SEAM} --size 4 --algorithm spectral --block 9`, "--block does not go with --algorithm spectral."],
  [
    `simulate ${SEAM} --size 4 --algorithm sequential-indicator --secondary coal`,
    "--secondary does not go with --algorithm sequential-indicator.",
  ],
  [`validate ${SEAM} --secondary coal --mean 1`, "--mean does not go with --secondary."],
  [`validate ${SEAM} --method simple`, "--method is for cokriging, which needs --secondary."],
])("kriglet %s refuses the flag that its method does not take", async (line, message) => {
  const { code, stdout } = await workplace().kriglet(`${line} --json`);
  expect([code, JSON.parse(stdout)]).toEqual([2, { error: { code: "invalid-input", message } }]);
});

test("a warning names the flag of its cure, in --json too", async () => {
  const line = `krige ${SEAM} --model model.json --size 4 --radius 20 --json`;
  const { stdout, stderr } = await workplace().kriglet(line);
  const { message } = JSON.parse(stdout).warnings.find(({ code }) => code === "unestimated");
  expect(message).toContain("(--radius)");
  expect(stderr).toContain(`Warning: ${message}\n`);
});

test("a cure that has no flag is named by --set, and works as it is typed", async () => {
  const { kriglet } = workplace();
  const line = "krige - --model model.json --size 2";
  const refused = await kriglet(`${line} --set duplicates=error`, { input: TWINS });
  const [, cure] = /\((--set duplicates=\w+)\)/.exec(refused.stderr);
  expect([refused.code, (await kriglet(`${line} ${cure}`, { input: TWINS })).code]).toEqual([1, 0]);
});

test("a cure's value is quoted for the shell", async () => {
  const input = "East,North,RL (m),Au\n0,0,90,1\n0,0,80,2\n5,5,90,3\n5,5,80,4\n";
  const { stderr } = await workplace().kriglet("krige - --value au --model model.json --size 2", { input });
  expect(stderr).toContain("(--z 'RL (m)')");
});

test("a flag about the samples' file is no cure for another file", async () => {
  const { kriglet, save } = workplace();
  save("ragged.csv", "x,y,v\n0,0,1\n1,1,2,3,4\n2,2,3\n");
  const [own, other] = await Promise.all([kriglet("krige ragged.csv"), kriglet(`krige ${SEAM} --targets ragged.csv`)]);
  expect(own.stderr).toMatch(/^Error: ragged.csv: .*--delimiter/);
  expect(other.stderr).toMatch(/^Error: ragged.csv: (?!.*--delimiter)/);
});

test("a broken job file is refused, and shows no password", async () => {
  const { kriglet, save } = workplace();
  save("job.json", '{"redis": sw0rd}');
  const { code, stderr } = await kriglet("krige --job job.json");
  expect([code, stderr]).toEqual([2, expect.stringMatching(/^Error: job.json: .* is not valid JSON/)]);
  expect(stderr).not.toContain("sw0rd");
});
