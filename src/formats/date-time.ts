import { ArgumentError } from '../tree/errors';

export type DateTimeKind = 'offset-date-time' | 'local-date-time' | 'local-date' | 'local-time';

const PARTS = /^(\d{4}-\d\d-\d\d)?(?:(?:^|(?!^)[Tt ])(\d\d:\d\d)(:\d\d(?:\.\d+)?)?([Zz]|[+-]\d\d:\d\d)?)?$/;

/** One of four kinds of date and time. It keeps its text, so no digit and no offset is lost. */
export class TomlDateTime {
  declare readonly kind: DateTimeKind;
  /** RFC 3339: with a `T`, a capital `Z`, and seconds. */
  declare readonly text: string;

  /** Takes the value as text, such as `1979-05-27 07:32:00Z` or `07:32`. */
  constructor(text: string) {
    const [, date, time, seconds = ':00', offset = ''] = PARTS.exec(text) ?? [];
    const isReadable = date || (time && !offset);
    const fault = isReadable ? findFault(date, time && time + seconds, offset) : 'write it as in RFC 3339';
    if (fault) throw new ArgumentError(`${text} is not a valid date or time: ${fault}`);
    this.kind = !time ? 'local-date' : !date ? 'local-time' : offset ? 'offset-date-time' : 'local-date-time';
    this.text = time ? `${date ? `${date}T` : ''}${time}${seconds}${offset.toUpperCase()}` : date;
    Object.freeze(this);
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return 'TomlDateTime';
  }

  toString(): string {
    return this.text;
  }

  toJSON(): string {
    return this.text;
  }
}

function findFault(date = '2000-01-01', time = '00:00:00', offset = ''): string | undefined {
  const [year, month, day] = date.split('-').map(Number);
  const [hour, minute, second] = time.slice(0, 8).split(':').map(Number);
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 ? (isLeapYear ? 29 : 28) : [4, 6, 9, 11].includes(month) ? 30 : 31;
  if (month < 1 || month > 12) return 'months run from 01 to 12';
  if (day < 1 || day > days) return `the days of that month run from 01 to ${days}`;
  if (hour > 23 || Number(offset.slice(1, 3)) > 23) return 'hours run from 00 to 23';
  if (minute > 59 || Number(offset.slice(4)) > 59) return 'minutes run from 00 to 59';
  return second > 60 ? 'seconds run from 00 to 60' : undefined;
}
