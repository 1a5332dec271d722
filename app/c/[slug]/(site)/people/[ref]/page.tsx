import { permanentRedirect } from "next/navigation";
import { conferencePage } from "@/app/_request/page";
import { Prose } from "@/components/markup/rendered";
import { AbstractList } from "@/components/proceedings/abstract-list";
import { PageMetadata } from "@/components/proceedings/page-metadata";
import { Photo } from "@/components/proceedings/speaker-list";
import { PageHeader } from "@/components/ui/page-header";
import { Section, Stack } from "@/components/ui/section";
import { renderText } from "@/lib/core/markup/html";
import { fullName } from "@/lib/core/text/names";
import { publicSlots } from "@/lib/features/proceedings/queries/site/abstracts";
import { personData } from "@/lib/features/proceedings/queries/site/metadata";
import { getPublicPerson } from "@/lib/features/proceedings/queries/site/people";

export default conferencePage<{ ref: string }>(async ({ scope, params, base, t, locale }) => {
  const person = await getPublicPerson(scope, params.ref);
  const { ref, affiliation, committees, abstracts, photoId, biography, orcid } = person;
  const path = `${base}/people/${encodeURIComponent(ref)}`;
  if (ref !== params.ref) permanentRedirect(path);
  const slots = await publicSlots(
    scope,
    abstracts.map(({ number }) => number),
    locale,
  );
  const rank = ({ number }: { number: number }): number => slots.get(number)?.rank ?? slots.size;
  const standing = [affiliation, ...committees].filter(Boolean).join(" · ");
  const lead = (
    <>
      {standing}
      {orcid && (
        <a href={`https://orcid.org/${orcid}`} rel="noreferrer" className="link block w-fit py-1 text-sm">
          ORCID {orcid}
        </a>
      )}
    </>
  );
  return (
    <div className="max-w-3xl">
      <PageMetadata
        path={path}
        title={fullName(person)}
        description={standing}
        data={personData(scope.conference, person)}
      />
      <PageHeader
        title={fullName(person)}
        lead={lead}
        back={{ href: `${base}/people`, label: t("site.menu.people") }}
      />
      <Stack>
        {(photoId || biography) && (
          <div className="flex gap-6 max-sm:flex-col">
            {photoId && <Photo base={base} id={photoId} className="size-40" />}
            <Prose html={renderText(biography)} className="min-w-0 text-[1.0625rem] sm:text-lg" />
          </div>
        )}
        {abstracts.length > 0 && (
          <Section title={t("site.menu.abstracts")}>
            <AbstractList abstracts={abstracts.toSorted((a, b) => rank(a) - rank(b))} base={base} slots={slots} />
          </Section>
        )}
      </Stack>
    </div>
  );
});
