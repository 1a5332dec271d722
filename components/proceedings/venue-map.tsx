import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { Venue } from "@/lib/features/proceedings/queries/site/venue";
import type { Plot } from "@/lib/features/proceedings/schema/plot";
import { TileMap } from "./tile-map";

function PlacePlot({ plot: { width, height, pins, scale } }: { plot: Plot }): ReactNode {
  const t = useTranslations("site.map");
  const lines = (length: number, line: (at: number) => string): string =>
    Array.from({ length: length / 50 - 1 }, (_, index) => line(50 * index + 50)).join("");
  return (
    <svg
      viewBox={`0 0 ${width} ${height}`}
      role="img"
      aria-label={t("plot")}
      className="w-full rounded-lg border bg-card text-[19px] sm:text-[14px]"
    >
      <path
        d={lines(width, (x) => `M${x} 0V${height}`) + lines(height, (y) => `M0 ${y}H${width}`)}
        className="stroke-line"
      />
      {pins.map(({ number, x, y }) => (
        <g key={number}>
          <circle cx={x} cy={y} r={17} className="fill-accent" />
          <text x={x} y={y} textAnchor="middle" dominantBaseline="central" className="fill-paper font-semibold">
            {number}
          </text>
        </g>
      ))}
      <g className="fill-muted">
        <rect x={16} y={height - 16} width={scale.length} height={2} />
        <text x={16} y={height - 23}>
          {scale.label}
        </text>
        <path d={`M${width - 24} 12l7 20-7-5-7 5z`} />
        <text x={width - 24} y={52} textAnchor="middle">
          N
        </text>
      </g>
    </svg>
  );
}

export function hasMap({ places, mapId, plot, tiles }: Venue): boolean {
  return Boolean(mapId || plot || (tiles && places.some(({ latitude }) => latitude !== null)));
}

/** Tiles where the operator has set them; else, and without scripts, the uploaded map or a plot. */
export function VenueMap({ venue: { places, mapId, plot, tiles }, base }: { venue: Venue; base: string }): ReactNode {
  const t = useTranslations("site.map");
  const pins = places.flatMap(({ name, latitude, longitude }, index) =>
    latitude === null || longitude === null ? [] : { name, latitude, longitude, number: index + 1 },
  );
  const still = mapId ? (
    <a href={`${base}/picture/${mapId}`}>
      <img src={`${base}/picture/${mapId}`} alt={t("picture")} className="w-full rounded-lg border bg-[#fff]" />
    </a>
  ) : (
    plot && <PlacePlot plot={plot} />
  );
  if (!tiles || pins.length === 0) return still;
  return (
    <TileMap tiles={tiles} pins={pins} label={t("picture")}>
      {still}
    </TileMap>
  );
}
