import { MapPin } from "lucide-react";
import { conferencePage } from "@/app/_request/page";
import { PageMetadata } from "@/components/proceedings/page-metadata";
import { hasMap, VenueMap } from "@/components/proceedings/venue-map";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState } from "@/components/ui/section";
import { whereabouts } from "@/lib/core/text/countries";
import { getVenue } from "@/lib/features/proceedings/queries/site/venue";
import { directionsUrl } from "@/lib/features/proceedings/schema/plot";
import { whenInUse } from "@/lib/features/proceedings/schema/slots";
import { getPublicProgramme } from "@/lib/features/programme/queries/views";

export default conferencePage(async ({ scope, base, t, locale }) => {
  const [venue, days] = await Promise.all([getVenue(scope), getPublicProgramme(scope)]);
  const town = whereabouts(scope.conference, locale);
  const isMapped = hasMap(venue);
  return (
    <>
      <PageMetadata path={`${base}/venue`} title={t("site.menu.venue")} description={town} />
      <PageHeader title={t("site.menu.venue")} lead={town} />
      {venue.places.length === 0 && <EmptyState title={t("site.noPlaces")}>{t("site.comeBack")}</EmptyState>}
      <div
        className={`grid grid-cols-1 items-start gap-x-12 gap-y-8 ${isMapped ? "lg:grid-cols-[3fr_2fr]" : "max-w-2xl"}`}
      >
        <VenueMap venue={venue} base={base} />
        <ol className="divide-y border-y empty:hidden">
          {venue.places.map((place, index) => (
            <li key={place.id} className="flex gap-4 py-4">
              {isMapped && (
                <span className="grid size-8 shrink-0 place-items-center rounded-full bg-accent text-sm font-semibold text-paper">
                  {index + 1}
                </span>
              )}
              <div className="min-w-0">
                <p className="eyebrow">{place.purpose}</p>
                <h2 className="font-serif text-xl leading-snug font-semibold">{place.name}</h2>
                <p className="text-sm text-muted">{place.address}</p>
                {whenInUse(place.id, days, locale).map((when) => (
                  <p key={when} className="text-sm text-muted">
                    {when}
                  </p>
                ))}
                <a
                  href={directionsUrl(place, town)}
                  rel="noreferrer"
                  className="link mt-1 inline-flex items-center gap-1 py-1 text-sm"
                >
                  <MapPin aria-hidden className="size-4" />
                  {t(place.latitude === null ? "site.findOnMap" : "site.directions")}
                  <span className="sr-only">: {place.name}</span>
                </a>
              </div>
            </li>
          ))}
        </ol>
      </div>
    </>
  );
});
