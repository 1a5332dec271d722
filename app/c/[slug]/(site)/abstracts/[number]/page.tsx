import { conferencePage } from "@/app/_request/page";
import { AbstractArticle } from "@/components/submissions/abstract-article";
import { SubmissionMaterials } from "@/components/submissions/materials";
import { Link } from "@/components/ui/link";
import { TabTitle } from "@/components/ui/page-header";
import { getPublicAbstract } from "@/lib/proceedings/site";
import { formatClocks, formatDay } from "@/lib/time/format";

export default conferencePage<{ number: string }>(async ({ scope, params, base, locale }) => {
  const { abstract, time } = await getPublicAbstract(scope, params.number);
  const kicker = (
    <>
      <span className="eyebrow text-accent">{abstract.kind.name}</span>
      {time && (
        <Link href={`${base}/programme#item-${time.itemId}`} className="py-1 hover:text-ink hover:underline">
          {formatDay(time.date, locale, "shortDay")}, {formatClocks(time)} · {time.session}
        </Link>
      )}
    </>
  );
  return (
    <div className="mx-auto grid max-w-[43rem] grid-cols-1 gap-8">
      <TabTitle>{abstract.plainTitle}</TabTitle>
      <AbstractArticle abstract={abstract} kicker={kicker} peoplePath={`${base}/people`} />
      <SubmissionMaterials scope={scope} number={abstract.number} asPublic />
    </div>
  );
});
