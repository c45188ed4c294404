// The model's controls. Each slider has a number field, which takes any value and may pass the slider's ends.
import { tickStep } from "d3-array";
import type { Model } from "../../models/model.js";
import { SLIDERS } from "../protocol.js";
import type { PageReply, SliderValues } from "../protocol.js";
import { byId, input, numberIn, offer, select } from "./elements.js";

const STEPS = 200;

function setEnds(name: string, most: number, mayBeZero: boolean): void {
  const step = tickStep(0, most, STEPS);
  const max = Number((step * Math.ceil(most / step)).toPrecision(6));
  Object.assign(input(`${name}-slider`), { min: mayBeZero ? 0 : step, max, step });
}

function setValue(name: string, value: number): void {
  input(name).value = input(`${name}-slider`).value = String(value);
}

/** What the model has that no slider shows. */
function describeRest({ structures }: Model): string {
  const parts = structures.map(({ type, smoothness, exponent, dip, rake }) => {
    const held = Object.entries({ smoothness, exponent, dip, rake }).flatMap(([name, value]) =>
      value ? `${name} ${Number(value.toPrecision(3))}` : [],
    );
    return held.length ? `${type} (${held.join(", ")})` : type;
  });
  if (parts.length > 1) return `The model is ${parts.join(" + ")}. The sliders move its structures together.`;
  return parts[0]?.includes("(") ? `The model is ${parts[0]}.` : "";
}

export function showSliders({ fit, sliders, scope }: PageReply & { kind: "prepared" }): void {
  const [{ variance, extent, dimensions }, { structures }] = [scope, fit.model];
  const sill = Math.max(variance, sliders.nugget + sliders.sill) || 1;
  setEnds("nugget", sill, true);
  setEnds("sill", 2 * sill, true);
  setEnds("range", Math.max(0.75 * extent, 1.5 * sliders.range), false);
  for (const name of SLIDERS) setValue(name, sliders[name]);
  select("type").value = structures.length === 1 ? structures[0].type : "";
  for (const name of ["azimuth", "minor"]) offer(name, dimensions > 1);
  offer("vertical", dimensions === 3);
  byId("anisotropy-hint").hidden = dimensions === 1;
  byId("held").textContent = describeRest(fit.model);
}

/** `listener` gets the values that have just changed. */
export function onSliderChange(listener: (changes: Partial<SliderValues>) => void): void {
  for (const name of SLIDERS) {
    const [field, slider] = [input(name), input(`${name}-slider`)];
    const changed = (): void => {
      // A circle has no azimuth, so turning it makes it an ellipse.
      const isCircle = name === "azimuth" && numberIn("minor") === 100;
      if (isCircle) setValue("minor", 50);
      listener({ [name]: field.valueAsNumber, ...(isCircle && { minor: 50 }) });
    };
    slider.addEventListener("input", () => {
      field.value = slider.value;
      changed();
    });
    field.addEventListener("change", () => {
      setValue(name, numberIn(name) ?? slider.valueAsNumber);
      changed();
    });
  }
}
