import { conferencePage } from "@/app/_request/page";
import { PictureFields } from "@/components/proceedings/picture-fields";
import { VenueMap } from "@/components/proceedings/venue-map";
import { FormDialog } from "@/components/shell/form-dialog";
import { Row, Rows } from "@/components/shell/rows";
import { ButtonLink } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState, Stack } from "@/components/ui/section";
import { getVenue } from "@/lib/features/proceedings/queries/site/venue";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import { locate, uploadMap } from "./actions";

export default conferencePage(async ({ scope, slug, base, t }) => {
  assertAllowed(mayOrganize(scope));
  const venue = await getVenue(scope);
  return (
    <div className="max-w-3xl">
      <PageHeader title={t("site.map.title")} lead={t("site.map.lead")}>
        <ButtonLink href={`${base}/manage/site`}>{t("site.map.editPlaces")}</ButtonLink>
      </PageHeader>
      <Stack>
        {venue.places.length === 0 && <EmptyState title={t("site.map.none")}>{t("site.map.noneHint")}</EmptyState>}
        <Rows>
          {venue.places.map(({ id, name, latitude, longitude }, index) => {
            const coordinates = latitude === null ? "" : `${latitude}, ${longitude}`;
            return (
              <Row key={id} title={`${index + 1}. ${name}`} note={coordinates || t("site.map.unplaced")}>
                <FormDialog
                  small
                  title={`${t("site.map.locate")}: ${name}`}
                  face={t("site.map.locate")}
                  action={locate.bind(null, slug, id)}
                >
                  <TextField
                    name="coordinates"
                    label={t("site.map.coordinates")}
                    hint={t("site.map.coordinatesHint")}
                    defaultValue={coordinates}
                    optional
                  />
                </FormDialog>
              </Row>
            );
          })}
        </Rows>
        <VenueMap venue={venue} base={base} />
        <Form action={uploadMap.bind(null, slug)}>
          <PictureFields base={base} id={venue.mapId} label={t("site.map.upload")} hint={t("site.map.uploadHint")} />
          <Submit variant="secondary" className="justify-self-start">
            {t("ui.save")}
          </Submit>
        </Form>
      </Stack>
    </div>
  );
});
