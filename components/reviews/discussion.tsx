import type { ReactNode } from "react";
import { Prose } from "@/components/markup/rendered";
import { FormDialog } from "@/components/shell/form-dialog";
import { ActionButton } from "@/components/ui/action-button";
import type { ActionResult, FormAction } from "@/components/ui/action-result";
import { Checkbox, TextArea } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Badge } from "@/components/ui/notice";
import { Section } from "@/components/ui/section";
import { formatMoment } from "@/lib/core/time/format";
import type { CommentView } from "@/lib/features/reviews/schema/dossier";
import { useWords } from "./use-words";

type Props = {
  comments: CommentView[];
  timeZone: string;
  post: FormAction;
  remove: (commentId: string) => Promise<ActionResult>;
};

function CommentFields(): ReactNode {
  const { t } = useWords();
  return (
    <>
      <TextArea name="text" rows={3} label={t("reviews.discussion.comment")} hint={t("reviews.markupHint")} />
      <Checkbox name="forAuthors" label={t("reviews.discussion.share")} hint={t("reviews.discussion.shareHint")} />
    </>
  );
}

export function Discussion({ comments, timeZone, post, remove }: Props): ReactNode {
  const { t, say, locale } = useWords();
  const show = (comment: CommentView): ReactNode => (
    <div key={comment.id} className={comment.parentId ? "ml-4 min-w-0 border-l-2 pl-4" : "min-w-0"}>
      <p className="mb-1 flex flex-wrap items-baseline gap-x-2 text-sm">
        <span className="font-semibold">{say(comment.by)}</span>
        {comment.at && <span className="text-xs text-muted">{formatMoment(comment.at, locale, timeZone)}</span>}
        {comment.forAuthors && <Badge tone="warn">{t("reviews.discussion.shared")}</Badge>}
      </p>
      <Prose html={comment.html} className="text-base" />
      <div className="-ml-2.5 flex">
        <FormDialog
          small
          wide
          variant="quiet"
          action={post}
          title={t("reviews.discussion.reply")}
          submit={t("reviews.discussion.post")}
        >
          <input type="hidden" name="parentId" value={comment.id} />
          <CommentFields />
        </FormDialog>
        {comment.isOwn && (
          <ActionButton
            small
            variant="quiet"
            action={remove.bind(null, comment.id)}
            confirm={t("reviews.discussion.removeConfirm")}
          >
            {t("ui.remove")}
          </ActionButton>
        )}
      </div>
    </div>
  );
  return (
    <Section id="discussion" title={t("reviews.discussion.title")} lead={t("reviews.discussion.lead")}>
      <div className="grid grid-cols-1 gap-3">
        {comments
          .filter(({ parentId }) => !parentId)
          .flatMap((first) => [first, ...comments.filter(({ parentId }) => parentId === first.id)])
          .map(show)}
        <Form action={post} reset className="grid gap-3">
          <CommentFields />
          <Submit variant="secondary" className="justify-self-start">
            {t("reviews.discussion.post")}
          </Submit>
        </Form>
      </div>
    </Section>
  );
}
