// Who reacts to what. Every program that runs commands imports this file once.

import { copyMailWordings } from "@/lib/features/mail/commands/templates";
import { copyCommittees, copyRoles } from "@/lib/features/people/commands/carry-over";
import { mergeMemberships } from "@/lib/features/people/commands/merging";
import { appointCreator } from "@/lib/features/people/commands/team";
import { copyBookSettings } from "@/lib/features/proceedings/commands/carry-over";
import { eraseRegistration } from "@/lib/features/registration/commands/cancelling";
import { copyRegistrationSettings } from "@/lib/features/registration/commands/carry-over";
import { mergeRegistrations } from "@/lib/features/registration/commands/merging";
import { eraseReviewer, refuseSharedReview } from "@/lib/features/reviews/commands/people";
import { copyReviewSettings } from "@/lib/features/reviews/commands/settings";
import { copyCall } from "@/lib/features/submissions/commands/call";
import { deleteDraftsOf } from "@/lib/features/submissions/commands/drafts";
import { updateWorkingCopyAuthors } from "@/lib/features/submissions/commands/outside-changes";
import { refuseKindInUse, refuseSharedByline } from "@/lib/features/submissions/commands/refusals";
import { setListeners } from "@/lib/platform/events/events";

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
  kindRemoving: [refuseKindInUse],
  personChanged: [updateWorkingCopyAuthors],
  peopleMerging: [mergeMemberships, refuseSharedByline, refuseSharedReview, mergeRegistrations],
  personErasing: [deleteDraftsOf, eraseReviewer, eraseRegistration],
});
