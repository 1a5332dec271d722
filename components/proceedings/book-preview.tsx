"use client";

import dynamic from "next/dynamic";

/** The PDF reader is large, and of no use on the server. */
export const BookPreview = dynamic(() => import("./spreads").then(({ Spreads }) => Spreads), { ssr: false });
