import { handlers } from "@/lib/interfaces/auth/next-auth";

export const { GET, POST } = handlers;
