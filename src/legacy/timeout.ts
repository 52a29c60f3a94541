/** A progress callback that cancels once the time is up. As in tree-sitter, 0 means never. */
export function cancelAfter(micros: number | undefined): (() => boolean) | undefined {
  if (!micros) return undefined;
  const deadline = performance.now() + micros / 1000;
  return () => performance.now() > deadline;
}
