import { db } from "@/lib/platform/db/client";
import { getSubscription } from "../queries/subscriptions";

export async function setSubscribed(token: unknown, isSubscribed: boolean): Promise<void> {
  const { personId } = await getSubscription(token);
  if (isSubscribed) await db().unsubscription.deleteMany({ where: { personId } });
  else await db().unsubscription.createMany({ data: { personId }, skipDuplicates: true });
}
