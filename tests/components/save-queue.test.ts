import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { LONGEST_WAIT_MS, offlineFailure, PAUSE_MS, RETRY_MS, SaveQueue } from "@/components/ui/save-queue";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const wait = (ms: number) => vi.advanceTimersByTimeAsync(ms);
const OFFLINE = offlineFailure("No connection.");

function setUp(options = {}) {
  const [save, window] = [vi.fn(async () => null), new EventTarget()];
  const queue = new SaveQueue({ save, wouldLoseWork: () => false, ...options });
  return { save, window, queue, close: queue.open(window) };
}

test("changes are saved once, when they pause", async () => {
  const { save, queue } = setUp();
  queue.schedule();
  await wait(PAUSE_MS - 1);
  queue.schedule();
  await wait(PAUSE_MS - 1);
  expect(save).not.toHaveBeenCalled();
  await wait(LONGEST_WAIT_MS);
  expect(save).toHaveBeenCalledOnce();
});

test("typing without a pause is saved now and then", async () => {
  const { save, queue } = setUp();
  for (let ms = 0; ms < 2 * LONGEST_WAIT_MS; ms += 100) {
    queue.schedule();
    await wait(100);
  }
  expect(save).toHaveBeenCalledTimes(2);
});

test("requests never overlap, and one that throws does not stop the next", async () => {
  const { save, queue } = setUp();
  const slow = queue.enqueue(() => new Promise((_, reject) => setTimeout(reject, 500, new Error("lost"))));
  const outcomes = Promise.allSettled([slow, queue.flush()]);
  await wait(499);
  expect(save).not.toHaveBeenCalled();
  await wait(1);
  expect(await outcomes).toMatchObject([{ status: "rejected" }, { status: "fulfilled", value: null }]);
});

test.each([
  ["offline", 2],
  ["fault", 2],
  ["unauthenticated", 2],
  ["conflict", 1],
  ["invalid", 1],
  ["forbidden", 1],
])("a save that fails as %s is tried %i times in all", async (kind, times) => {
  const { save, queue } = setUp();
  save.mockResolvedValueOnce({ ...OFFLINE, kind });
  expect(await queue.flush()).toMatchObject({ kind });
  await wait(10 * RETRY_MS);
  expect(save).toHaveBeenCalledTimes(times);
});

test("it saves as soon as the network is back, until the editor is closed", async () => {
  const { save, window, close } = setUp();
  window.dispatchEvent(new Event("online"));
  await wait(0);
  expect(save).toHaveBeenCalledOnce();
  await close();
  window.dispatchEvent(new Event("online"));
  await wait(0);
  expect(save).toHaveBeenCalledTimes(2);
});

test.each([true, false])("leaving the page is questioned when work would be lost: %s", (wouldLose) => {
  const { window } = setUp({ wouldLoseWork: () => wouldLose });
  expect(window.dispatchEvent(new Event("beforeunload", { cancelable: true }))).toBe(!wouldLose);
});

test.each([
  [false, 3],
  [true, 1],
])("with stopsWhenClosed %s, an editor closed offline tries %i times", async (stopsWhenClosed, times) => {
  const { save, close } = setUp({ stopsWhenClosed });
  save.mockResolvedValueOnce(OFFLINE).mockResolvedValueOnce(OFFLINE);
  await close();
  await wait(10 * RETRY_MS);
  expect(save).toHaveBeenCalledTimes(times);
});

test("an editor that is closed with unsaved work guards the window until that is saved", async () => {
  let isUnsaved = true;
  const { save, window, queue, close } = setUp({ wouldLoseWork: () => isUnsaved });
  const mayLeave = () => window.dispatchEvent(new Event("beforeunload", { cancelable: true }));
  const closed = vi.fn();
  save.mockResolvedValue(OFFLINE);
  expect(queue.isStuck()).toBe(false);
  void close().then(closed);
  await wait(3 * RETRY_MS);
  expect([mayLeave(), queue.isStuck(), closed.mock.calls.length]).toEqual([false, true, 0]);
  save.mockImplementation(async () => {
    isUnsaved = false;
    return null;
  });
  await wait(RETRY_MS);
  isUnsaved = true;
  expect([mayLeave(), closed.mock.calls.length]).toEqual([true, 1]);
});
