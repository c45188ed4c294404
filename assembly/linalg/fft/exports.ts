import { Fourier } from "./fourier";

export function createFourier(sizeX: i32, sizeY: i32, sizeZ: i32): Fourier {
  return new Fourier(sizeX, sizeY, sizeZ);
}
