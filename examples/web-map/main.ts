import { gridAround } from "kriglet";
import { createPool } from "kriglet/parallel";
import { mapToOverlay } from "kriglet/plot";
import * as maplibre from "maplibre-gl";
import "maplibre-gl/dist/maplibre-gl.css";
import workerUrl from "maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url";
import { coast, days, MILLISECONDS_PER_DAY, samples, stations } from "./stations.js";

function element<Kind>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (found instanceof kind) return found;
  throw new Error(`The page has no #${id}.`);
}

const slider = element("slider", HTMLInputElement);
const date = element("date", HTMLElement);
const legend = element("legend", HTMLElement);
const hovered = element("value", HTMLOutputElement);
const dateFormat = new Intl.DateTimeFormat("en-GB", { dateStyle: "full", timeZone: "UTC" });

const grid = { ...gridAround({ within: coast, size: 90 }), times: days };

/** The maps of all the dates, made off the page's thread. */
async function krigeAllDates(): Promise<Float64Array> {
  const pool = createPool();
  try {
    const { estimate, warnings } = await pool.krige({ samples, targets: grid, geographic: true, variance: false });
    for (const { message } of warnings) console.warn(message);
    return estimate;
  } finally {
    await pool.close();
  }
}

function createMap(): maplibre.Map {
  maplibre.setWorkerUrl(workerUrl);
  const points = stations.map(({ longitude, latitude, readings }) => ({
    type: "Feature" as const,
    geometry: { type: "Point" as const, coordinates: [longitude, latitude] },
    properties: Object.fromEntries(readings.map((reading, day) => [day, reading !== undefined])),
  }));
  const bounds = new maplibre.LngLatBounds();
  for (const corner of coast.coordinates.flat()) bounds.extend(corner);
  return new maplibre.Map({
    container: "map",
    bounds,
    fitBoundsOptions: { padding: 20 },
    attributionControl: false,
    style: {
      version: 8,
      sources: {
        coast: { type: "geojson", data: coast },
        stations: { type: "geojson", data: { type: "FeatureCollection", features: points } },
      },
      layers: [
        { id: "sea", type: "background", paint: { "background-color": "#e8edf1" } },
        { id: "coast", type: "line", source: "coast", paint: { "line-color": "#1f2933" } },
        { id: "stations", type: "circle", source: "stations", paint: { "circle-radius": 3, "circle-stroke-width": 1 } },
      ],
    },
  });
}

async function start(): Promise<void> {
  const map = createMap();
  const [estimate] = await Promise.all([krigeAllDates(), map.once("load")]);
  const colours = ["#2c7bb6", "#abd9e9", "#ffffbf", "#fdae61", "#d7191c"];
  const overlayOn = (time: number) =>
    mapToOverlay({ grid, value: estimate, time, clip: coast, colours, breaks: 12, label: "Temperature (°C)" });
  const chosenDay = (): number => days[slider.valueAsNumber] ?? NaN;

  let overlay = overlayOn(chosenDay());
  let pointer: maplibre.LngLat | undefined;

  function showValue(): void {
    const value = pointer ? overlay.valueAt(pointer.lng, pointer.lat) : NaN;
    hovered.value = Number.isNaN(value) ? "–" : `${value.toFixed(1)} °C`;
  }

  function showDate(): void {
    date.textContent = slider.ariaValueText = dateFormat.format(chosenDay() * MILLISECONDS_PER_DAY);
    map.setPaintProperty("stations", "circle-opacity", ["case", ["get", slider.value], 1, 0]);
    showValue();
  }

  const { url, coordinates } = overlay;
  map.addSource("temperature", { type: "image", url, coordinates });
  map.addLayer(
    { id: "temperature", type: "raster", source: "temperature", paint: { "raster-fade-duration": 0 } },
    "coast",
  );
  // All dates share their colours, so one legend serves.
  legend.innerHTML = overlay.legend;
  showDate();

  map.on("mousemove", ({ lngLat }) => {
    pointer = lngLat;
    showValue();
  });
  slider.addEventListener("input", () => {
    overlay = overlayOn(chosenDay());
    map.getSource<maplibre.ImageSource>("temperature")?.updateImage({ url: overlay.url });
    showDate();
  });
  slider.max = String(days.length - 1);
  slider.disabled = false;
}

start().catch((error: unknown) => {
  date.textContent = String(error);
  throw error;
});
