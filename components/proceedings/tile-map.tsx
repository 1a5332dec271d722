"use client";

import { type ReactNode, useEffect, useRef, useState } from "react";
import type { Tiles } from "@/lib/features/proceedings/queries/site/venue";
import type { Pin } from "./leaflet-map";

type Props = { tiles: Tiles; pins: Pin[]; label: string; children: ReactNode };

/** Shows its children until Leaflet has come, which no other page loads. */
export function TileMap({ tiles, pins, label, children }: Props): ReactNode {
  const frame = useRef<HTMLElement>(null);
  const [leaflet, setLeaflet] = useState<typeof import("./leaflet-map") | null>(null);
  useEffect(() => {
    import("./leaflet-map").then(setLeaflet, () => setLeaflet(null));
  }, []);
  useEffect(
    () => (leaflet && frame.current ? leaflet.drawMap(frame.current, tiles, pins) : undefined),
    [leaflet, tiles, pins],
  );
  return leaflet ? (
    <section ref={frame} aria-label={label} className="isolate aspect-[3/2] min-h-72 w-full rounded-lg border" />
  ) : (
    children
  );
}
