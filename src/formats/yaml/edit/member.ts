import { isContainer, type Value } from '../../value';

/** A value to be written, with its key if it is in a mapping. */
export interface Member {
  key?: string;
  value: Value;
  /** The rest is for a copy of what the text has elsewhere: how that is spelled. */
  keyText?: string;
  tag?: string;
  text?: string;
  /** Where these are given, `value` only tells a mapping from a sequence. */
  members?: Member[];
}

/** None for a scalar. */
export function membersOf({ value, members }: Member): Member[] {
  if (members || !isContainer(value)) return members ?? [];
  if (Array.isArray(value)) return value.map((item) => ({ value: item }));
  return Object.entries(value).map(([key, member]) => ({ key, value: member }));
}

/** Whether they are all scalars of one line. */
export function areFlat(members: readonly Member[]): boolean {
  return members.every(({ value }) => !isContainer(value) && !String(value).includes('\n'));
}
