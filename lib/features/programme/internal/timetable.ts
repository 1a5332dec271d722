import type { z } from "zod";
import type { timedTalk, timetable } from "../schema/timetable";

export type Timetable = z.output<typeof timetable>;
export type TimedTalk = z.output<typeof timedTalk>;
