import "leaflet/dist/leaflet.css";
import { divIcon, latLngBounds, map, marker, tileLayer } from "leaflet";
import type { Tiles } from "@/lib/features/proceedings/queries/site/venue";

export type Pin = { number: number; name: string; latitude: number; longitude: number };

/** Leaflet reads strings as HTML. */
function asText(text: string, className = ""): HTMLElement {
  return Object.assign(document.createElement("span"), { textContent: text, className });
}

/** Returns how to take the map down. */
export function drawMap(frame: HTMLElement, tiles: Tiles, pins: Pin[]): () => void {
  const view = map(frame, { scrollWheelZoom: false });
  // Tile servers want to know which site is asking.
  tileLayer(tiles.url, { attribution: asText(tiles.credit).innerHTML, maxZoom: 19, referrerPolicy: "origin" }).addTo(
    view,
  );
  view.attributionControl.setPrefix(false);
  for (const { number, name, latitude, longitude } of pins) {
    const html = asText(
      String(number),
      "grid size-8 place-items-center rounded-full border-2 border-paper bg-accent font-sans text-sm font-semibold text-paper",
    );
    marker([latitude, longitude], { title: name, icon: divIcon({ html, className: "", iconSize: [32, 32] }) })
      .bindPopup(asText(name))
      .addTo(view);
  }
  view.fitBounds(latLngBounds(pins.map(({ latitude, longitude }) => [latitude, longitude])), {
    padding: [40, 40],
    maxZoom: 16,
  });
  return () => void view.remove();
}
