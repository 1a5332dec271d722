import { route } from "@/app/_request/route";
import { textResponse } from "@/app/_request/text-response";
import { robotsText } from "@/lib/features/proceedings/queries/site/feeds";

export const dynamic = "force-dynamic";
export const GET = route(async () => textResponse(robotsText(), "text/plain"));
