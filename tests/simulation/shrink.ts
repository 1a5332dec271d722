/** Leaves out ever smaller runs of steps, for as long as the script still fails. */
export async function shrink(script, fails, seconds: number) {
  const end = performance.now() + seconds * 1000;
  let short = script;
  for (let size = Math.ceil(short.length / 4), wasShortened = false; size > 0; wasShortened = false) {
    for (let at = short.length - 1 - size; at > -size && performance.now() < end; at -= size) {
      const shorter = short.toSpliced(Math.max(0, at), size + Math.min(0, at));
      if (!(await fails(shorter))) continue;
      [short, wasShortened] = [shorter, true];
    }
    if (size > 1 || !wasShortened) size = Math.floor(size / 2);
  }
  return short;
}
