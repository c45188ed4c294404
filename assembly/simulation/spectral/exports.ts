// Turning bands and circulant embedding, as src/simulation/spectral/ drives them. The classes document the parameters.
import { doubles, Doubles } from "../../block";
import { CovarianceSource } from "../../covariance/source";
import { createStructure } from "../../covariance/structure-types";
import { Metric } from "../../geometry/metric";
import { Sites } from "../../geometry/sites";
import { Fourier } from "../../linalg/fft/fourier";
import { keyOf } from "../../math/random";
import { Draws } from "../draws";
import { Embedding } from "./embedding";
import { drawNormals } from "./noise";
import { RunSums } from "./wave-sums";
import { Waves, WaveSource } from "./waves";

export { drawNormalsAtPoints } from "./noise";
export { sumWavesAtPoints } from "./wave-sums";

export function normalDraws(draws: Draws, realization: i32, count: i32, out: Doubles): void {
  drawNormals(draws, realization, 0, count, out.at(0));
}

export function createWaves(keyHigh: i32, keyLow: i32, draws: Draws, lines: i32, structureCount: i32): Waves {
  return new Waves(keyOf(keyHigh, keyLow), draws, lines, structureCount);
}

export function addWaveSource(waves: Waves, type: i32, shape: f64, sill: f64, metric: Doubles): void {
  const structure = createStructure(type, doubles(0), new Metric(metric), shape);
  waves.sources.push(new WaveSource(structure.spectrum(), sill, metric));
}

export function drawWaves(waves: Waves, realization: i32, cycle: i32): void {
  waves.draw(realization, cycle);
}

export function createRunSums(stepX: f64, stepY: f64, width: i32, mostRuns: i32): RunSums {
  return new RunSums(stepX, stepY, width, mostRuns);
}

export function sumWavesOnRuns(sums: RunSums, waves: Waves, origins: Sites, count: i32, out: Doubles): void {
  sums.sum(waves, origins, count, out);
}

export function createEmbedding(fourier: Fourier, field: Doubles): Embedding {
  return new Embedding(fourier, field);
}

export function embedCovariance(
  embedding: Embedding,
  source: CovarianceSource,
  spacing: Doubles,
  dimensions: i32,
): f64 {
  return embedding.embed(source, spacing, dimensions);
}

export function filterNoise(embedding: Embedding, draws: Draws, realization: i32): void {
  embedding.filterNoise(draws, realization);
}
