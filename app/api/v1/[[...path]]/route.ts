import { serveApi } from "@/lib/interfaces/api/serve";

export const GET = serveApi;
export const POST = serveApi;
export const PUT = serveApi;
export const PATCH = serveApi;
export const DELETE = serveApi;
export const OPTIONS = serveApi;
