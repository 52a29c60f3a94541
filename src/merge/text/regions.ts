/** Text on which the sides disagree, as each version has it. It may start and end inside a line. */
export interface Dispute {
  readonly base: string;
  readonly ours: string;
  readonly theirs: string;
}

/** A merged text is a list of these: text that is agreed, and disputes. */
export type Region = string | Dispute;

/** A dispute over whole lines. */
export interface WidenedDispute extends Dispute {
  /** How many disputes were joined in it. */
  readonly count: number;
}

/** Widens the disputes to whole lines, and joins those that share a line. */
export function toWholeLines(regions: readonly Region[]): (string | WidenedDispute)[] {
  const widened: (string | WidenedDispute)[] = [];
  let agreed = '';
  let open: WidenedDispute | undefined;
  // Kept apart, since looking at the end of a text that is still growing would copy it each time.
  const endsLine = [true, true, true];
  const extend = ({ base, ours, theirs, count }: WidenedDispute, more: Dispute, added: number): void => {
    [more.base, more.ours, more.theirs].forEach((text, version) => {
      if (text !== '') endsLine[version] = text.endsWith('\n');
    });
    open = {
      base: base + more.base,
      ours: ours + more.ours,
      theirs: theirs + more.theirs,
      count: count + added,
    };
    if (endsLine.includes(false)) return;
    widened.push(open);
    open = undefined;
  };
  const everywhere = (text: string): Dispute => ({ base: text, ours: text, theirs: text });
  for (const region of regions) {
    if (typeof region === 'string') {
      const lineEnd = open ? region.indexOf('\n') + 1 || region.length : 0;
      if (open) extend(open, everywhere(region.slice(0, lineEnd)), 0);
      agreed += region.slice(lineEnd);
    } else if (open) {
      extend(open, region, 1);
    } else {
      const lineStart = agreed.lastIndexOf('\n') + 1;
      widened.push(agreed.slice(0, lineStart));
      endsLine.fill(lineStart === agreed.length);
      extend({ ...everywhere(agreed.slice(lineStart)), count: 0 }, region, 1);
      agreed = '';
    }
  }
  widened.push(open ?? agreed);
  return widened;
}
