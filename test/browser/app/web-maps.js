// Shows an overlay in each library, as the manual does. Each gives back its own way from the screen to degrees.
import L from "leaflet";
import "leaflet/dist/leaflet.css";
import * as maplibre from "maplibre-gl";
import { Map as OpenLayersMap, View } from "ol";
import ImageLayer from "ol/layer/Image.js";
import { transform } from "ol/proj.js";
import ImageStatic from "ol/source/ImageStatic.js";

maplibre.setWorkerUrl("worker.js");

const LIBRARIES = {
  MapLibre(container) {
    const map = new maplibre.Map({
      container,
      style: { version: 8, sources: {}, layers: [] },
      attributionControl: false,
    });
    const loaded = map.once("load");
    return async ({ url, coordinates, bounds }) => {
      await loaded;
      if (map.getLayer("overlay")) map.removeLayer("overlay").removeSource("overlay");
      const source = { type: "image", url, coordinates };
      map.addLayer({ id: "overlay", type: "raster", source, paint: { "raster-fade-duration": 0 } });
      await map.fitBounds(bounds, { animate: false, padding: 10 }).once("idle");
      return (pixel) => map.unproject(pixel).toArray();
    };
  },
  Leaflet(container) {
    const map = L.map(container, { zoomControl: false, attributionControl: false, zoomSnap: 0.1 });
    return async ({ url, latLngBounds }) => {
      map.eachLayer((layer) => layer.remove()).fitBounds(latLngBounds, { animate: false, padding: [10, 10] });
      await L.imageOverlay(url, latLngBounds).addTo(map).getElement().decode();
      return (pixel) => L.GeoJSON.latLngToCoords(map.containerPointToLatLng(pixel), false);
    };
  },
  OpenLayers(target) {
    const map = new OpenLayersMap({ target, controls: [], view: new View({ multiWorld: true }) });
    return async ({ url, imageExtent }) => {
      map.setLayers([new ImageLayer({ source: new ImageStatic({ url, imageExtent }) })]);
      map.getView().fit(imageExtent, { padding: [10, 10, 10, 10] });
      await new Promise((done) => map.once("rendercomplete", done));
      return (pixel) => transform(map.getCoordinateFromPixel(pixel), "EPSG:3857", "EPSG:4326");
    };
  },
};

const { document, location } = globalThis;
globalThis.show = LIBRARIES[location.hash.slice(1)](document.querySelector("div"));
