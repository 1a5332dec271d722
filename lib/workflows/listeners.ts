// Who reacts to what. Every program that runs commands imports this file once.

import { copyMailWordings } from "@/lib/features/mail/commands/templates";
import { copyCommittees, copyRoles } from "@/lib/features/people/commands/carry-over";
import { dropOutdatedHandOvers } from "@/lib/features/people/commands/hand-overs";
import { renewInvitations } from "@/lib/features/people/commands/invitations";
import { mergeMemberships } from "@/lib/features/people/commands/merging";
import { appointCreator } from "@/lib/features/people/commands/team";
import { checkPeopleMail } from "@/lib/features/people/queries/mail-checks";
import { copyBookSettings } from "@/lib/features/proceedings/commands/carry-over";
import { tellTeamOfAcceptance } from "@/lib/features/programme/commands/consequences";
import { checkProgrammeMail } from "@/lib/features/programme/queries/mail-checks";
import { eraseRegistration } from "@/lib/features/registration/commands/cancelling";
import { copyRegistrationSettings } from "@/lib/features/registration/commands/carry-over";
import { attachInvoices } from "@/lib/features/registration/commands/documents";
import { mergeRegistrations } from "@/lib/features/registration/commands/merging";
import { checkRegistrationMail } from "@/lib/features/registration/queries/mail-checks";
import {
  dropReviewsAgainstMerged,
  dropReviewsAgainstNewAuthors,
  dropReviewsWithoutRole,
  eraseReviewer,
  keepFormerAuthorsInConflict,
  recallReviewersOf,
  releaseReviewersOf,
  setAsideSharedReviews,
} from "@/lib/features/reviews/commands/consequences";
import { copyReviewSettings } from "@/lib/features/reviews/commands/settings";
import { checkReviewMail } from "@/lib/features/reviews/queries/mail-checks";
import { copyCall } from "@/lib/features/submissions/commands/call";
import { eraseAuthor } from "@/lib/features/submissions/commands/erasing";
import { moveSpeakersDeadlines } from "@/lib/features/submissions/commands/invited-talks";
import { updateWorkingCopyAuthors } from "@/lib/features/submissions/commands/outside-changes";
import { refuseKindInUse, refuseSharedByline } from "@/lib/features/submissions/commands/refusals";
import { checkSubmissionMail } from "@/lib/features/submissions/queries/mail-checks";
import {
  publishDecision,
  publishProgramme,
  publishRegistration,
  publishReinstatement,
  publishVersion,
  publishWithdrawal,
} from "@/lib/features/webhooks/commands/events";
import { setListeners } from "@/lib/platform/events/events";
import { checkGroupMail } from "@/lib/workflows/mail/checks";

setListeners({
  conferenceCreated: [appointCreator],
  editionStarted: [
    copyMailWordings,
    copyCommittees,
    copyRoles,
    copyCall,
    copyReviewSettings,
    copyRegistrationSettings,
    copyBookSettings,
  ],
  datesChanged: [moveSpeakersDeadlines],
  kindRemoving: [refuseKindInUse],
  mailLeaving: [
    checkGroupMail,
    checkPeopleMail,
    checkSubmissionMail,
    checkReviewMail,
    checkRegistrationMail,
    checkProgrammeMail,
  ],
  mailAttaching: [attachInvoices],
  rolesRevoked: [dropReviewsWithoutRole],
  authorsAdded: [dropReviewsAgainstNewAuthors],
  authorsRemoved: [keepFormerAuthorsInConflict],
  submissionSaved: [publishVersion],
  submissionWithdrawn: [releaseReviewersOf, publishWithdrawal],
  submissionReinstated: [recallReviewersOf, publishReinstatement],
  acceptanceChanged: [tellTeamOfAcceptance],
  decisionReleased: [publishDecision],
  programmeReleased: [publishProgramme],
  registrationChanged: [publishRegistration],
  personChanged: [dropOutdatedHandOvers, renewInvitations, updateWorkingCopyAuthors],
  peopleMerging: [mergeMemberships, refuseSharedByline, setAsideSharedReviews, mergeRegistrations],
  peopleMerged: [dropReviewsAgainstMerged],
  personErasing: [eraseAuthor, eraseReviewer, eraseRegistration],
});
