import { MapPin } from "lucide-react";
import { conferencePage } from "@/app/_request/page";
import { PageHeader } from "@/components/ui/page-header";
import { Card, EmptyState } from "@/components/ui/section";
import { listPlaces } from "@/lib/conferences/places";
import { whereabouts } from "@/lib/text/countries";

export default conferencePage(async ({ scope, t, locale }) => {
  const places = await listPlaces(scope);
  const town = whereabouts(scope.conference, locale);
  return (
    <>
      <PageHeader title={t("site.menu.venue")} lead={town} />
      {places.length === 0 && <EmptyState title={t("site.noPlaces")}>{t("site.comeBack")}</EmptyState>}
      <div className="grid gap-4 sm:grid-cols-2 lg:grid-cols-3">
        {places.map(({ id, name, purpose, address }) => (
          <Card key={id}>
            <p className="eyebrow mb-1">{purpose}</p>
            <h2 className="font-serif text-xl leading-snug font-semibold">{name}</h2>
            <p className="text-sm text-muted">{address}</p>
            <a
              href={`https://www.openstreetmap.org/search?${new URLSearchParams({ query: `${address || name}, ${town}` })}`}
              rel="noreferrer"
              className="link mt-3 inline-flex items-center gap-1 py-1 text-sm"
            >
              <MapPin aria-hidden className="size-4" />
              {t("site.findOnMap")}
            </a>
          </Card>
        ))}
      </div>
    </>
  );
});
