"use client";

import { Camera } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import type { ActionResult } from "@/components/ui/action-result";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { useAction } from "@/components/ui/use-action";

const LOOK_EVERY_MS = 150;
/** A ticket that stays in view is one scan. It counts again after this long out of view. */
const SAME_SCAN_MS = 2500;
const LONGEST_SIDE = 720;

async function watch(video: HTMLVideoElement, signal: AbortSignal, onCode: (text: string) => void): Promise<void> {
  const { default: readCode } = await import("jsqr");
  const stream = await navigator.mediaDevices.getUserMedia({ video: { facingMode: "environment" } });
  try {
    video.srcObject = stream;
    await video.play();
    const canvas = document.createElement("canvas");
    const context = canvas.getContext("2d", { willReadFrequently: true });
    let last = { text: "", seenAt: 0 };
    while (context && !signal.aborted) {
      await new Promise((resume) => setTimeout(resume, LOOK_EVERY_MS));
      if (video.videoWidth === 0) continue;
      const scale = Math.min(1, LONGEST_SIDE / Math.max(video.videoWidth, video.videoHeight));
      Object.assign(canvas, { width: video.videoWidth * scale, height: video.videoHeight * scale });
      context.drawImage(video, 0, 0, canvas.width, canvas.height);
      const { data, width, height } = context.getImageData(0, 0, canvas.width, canvas.height);
      const text = readCode(data, width, height, { inversionAttempts: "dontInvert" })?.data;
      if (!text) continue;
      if (text !== last.text || Date.now() - last.seenAt > SAME_SCAN_MS) onCode(text);
      last = { text, seenAt: Date.now() };
    }
  } finally {
    for (const track of stream.getTracks()) track.stop();
  }
}

type Props = {
  scan: (text: string) => Promise<ActionResult>;
  words: { start: string; stop: string; noCamera: string };
};

export function Scanner({ scan, words }: Props): ReactNode {
  const video = useRef<HTMLVideoElement>(null);
  const [state, setState] = useState<"off" | "on" | "failed">("off");
  const { failure, run } = useAction();
  const onCode = useEffectEvent((text: string) => {
    navigator.vibrate?.(60);
    run(() => scan(text));
  });
  useEffect(() => {
    if (state !== "on" || !video.current) return;
    const leaving = new AbortController();
    watch(video.current, leaving.signal, (text) => onCode(text)).catch(
      () => leaving.signal.aborted || setState("failed"),
    );
    return () => leaving.abort();
  }, [state]);
  return (
    <div className="mb-5 grid gap-3">
      {state === "on" && <video ref={video} muted playsInline className="h-48 w-full rounded-lg bg-ink object-cover" />}
      <Button
        variant={state === "on" ? "secondary" : "primary"}
        onClick={() => setState(state === "on" ? "off" : "on")}
      >
        <Camera aria-hidden />
        {state === "on" ? words.stop : words.start}
      </Button>
      {(failure || state === "failed") && (
        <Notice tone="bad" role="alert">
          {state === "failed" ? words.noCamera : failure?.message}
        </Notice>
      )}
    </div>
  );
}
