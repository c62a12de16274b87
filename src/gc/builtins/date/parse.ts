// `Date.parse` as V8 has it: the standard's format, and then the loose ones. A date with no zone is in UTC.

const ISO_DATE = /^(\d{4}|[+-]\d{6})(?!\d)(?:-(0[1-9]|1[0-2])(?!\d)(?:-(0[1-9]|[12]\d|3[01])(?!\d))?)?/;
const ISO_TIME = /^T(\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?(?:Z|([+-])([01]\d|2[0-3]):?([0-5]\d))?$/i;
/** A number, a word, white space, or any one character. */
const TOKEN = /\d+|[^\0-@\s]+|\s+|[^]/g;
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
/** Hours ahead of UTC. */
const ZONES = new Map(
  Object.entries({
    ut: 0,
    utc: 0,
    z: 0,
    gmt: 0,
    edt: -4,
    est: -5,
    cdt: -5,
    cst: -6,
    mdt: -6,
    mst: -7,
    pdt: -7,
    pst: -8,
  }),
);
/** The Gregorian calendar repeats after 400 years, which take this long. */
const CYCLE = 146_097 * 86_400_000;

export function parseDate(text: string): number {
  const iso = ISO_DATE.exec(text);
  if (!iso) return new LooseDate([], text).parse();
  if (iso[1] === '-000000') return NaN;
  const date = iso.slice(1).filter(Boolean).map(Number);
  const rest = text.slice(iso[0].length);
  if (rest !== '' && !/^T(?![^\0-@\s])/i.test(rest))
    return new LooseDate(date, rest.replace(/^-/, '')).parse();
  const clock = ISO_TIME.exec(rest || 'T00:00');
  if (!clock) return NaN;
  const [, hour, minute, second = '0', fraction = '0', sign = '+', zoneHour = '0', zoneMinute = '0'] = clock;
  const [year, month = 1, day = 1] = date;
  const offset = Number(`${sign}1`) * (Number(zoneHour) * 60 + Number(zoneMinute));
  return timeOf(
    year,
    month,
    day,
    [Number(hour), Number(minute), Number(second), millisecondsIn(fraction)],
    offset,
  );
}

/** Gives each number to the date, the time or the zone, by what stands around it. */
class LooseDate {
  private readonly tokens: string[];
  private next = 0;
  private hasNumber: boolean;
  private namedMonth = 0;
  private readonly time: number[] = [];
  private halfDay: number | undefined;
  private zone: { sign: number; hour: number; minute: number | undefined } | undefined;

  constructor(
    private readonly date: number[],
    text: string,
  ) {
    this.tokens = text.toLowerCase().match(TOKEN) ?? [];
    this.hasNumber = date.length > 0;
  }

  parse(): number {
    while (this.next < this.tokens.length) if (!this.read(this.tokens[this.next++])) return NaN;
    if (this.date.length === 0) return NaN;
    const [hour = 0, ...rest] = this.time;
    if (this.halfDay !== undefined && hour > 12) return NaN;
    const time = [this.halfDay === undefined ? hour : (hour % 12) + this.halfDay, ...rest];
    const offset = this.zone ? this.zone.sign * (this.zone.hour * 60 + (this.zone.minute ?? 0)) : 0;
    const [year, month, day] = this.yearMonthDay();
    return timeOf(year < 0 || year > 99 ? year : year + (year < 50 ? 2000 : 1900), month, day, time, offset);
  }

  private get upcoming(): string {
    return this.tokens[this.next] ?? '';
  }

  private skip(symbol: string): boolean {
    if (this.upcoming !== symbol) return false;
    this.next++;
    return true;
  }

  /** False if the text is no date, as for each method below. */
  private read(token: string): boolean {
    if (isNumber(token)) return this.number(Number(token));
    if (/^[^\0-@\s]/.test(token)) return this.word(token);
    const isSign = token === '+' || token === '-';
    const isAtUtc = this.zone?.hour === 0 && this.zone.minute === 0;
    if (isSign && (isAtUtc || this.time.length > 0)) return this.offset(token === '+' ? 1 : -1);
    for (let depth = Number(token === '('); depth > 0 && this.upcoming; this.next++) {
      depth += Number(this.upcoming === '(') - Number(this.upcoming === ')');
    }
    return !(this.hasNumber && (isSign || token === ')'));
  }

  private number(number: number): boolean {
    const { time, zone } = this;
    this.hasNumber = true;
    const continuesTime = time.length > 0 && number < ([60, 60, 1000][time.length - 1] ?? 0);
    if (this.skip(':')) {
      if (this.skip(':')) return time.push(number, 0) === 2;
      this.skip('.');
      return time.push(number) <= 4;
    }
    if (this.skip('.') && continuesTime) {
      if (!isNumber(this.upcoming)) return false;
      this.finishTime(number, millisecondsIn(this.tokens[this.next++]));
    } else if (zone && zone.minute === undefined && number < 60) {
      zone.minute = number;
    } else if (continuesTime) {
      this.finishTime(number);
      return /^(?:\s*|[z+-])$/.test(this.upcoming);
    } else {
      this.skip('-');
      return this.date.push(number) <= 3;
    }
    return true;
  }

  private finishTime(...numbers: number[]): void {
    this.time.push(...numbers, 0, 0);
    this.time.length = 4;
  }

  private word(word: string): boolean {
    const month = MONTHS.indexOf(word.slice(0, 3)) + 1;
    const hours = ZONES.get(word);
    if ((word === 'am' || word === 'pm') && this.time.length > 0) {
      this.halfDay = word === 'am' ? 0 : 12;
    } else if (month > 0) {
      this.namedMonth = month;
      this.skip('-');
    } else if (hours !== undefined && this.hasNumber) {
      this.zone = { sign: -1, hour: -hours, minute: 0 };
    } else {
      return !this.hasNumber && !isNumber(this.upcoming);
    }
    return true;
  }

  private offset(sign: number): boolean {
    const digits = isNumber(this.upcoming) ? this.tokens[this.next++] : '';
    const number = Number(digits);
    this.hasNumber = true;
    if (this.upcoming === ':') this.zone = { sign, hour: number, minute: undefined };
    else if (digits.length === 0 || digits.length > 4) return false;
    else if (digits.length <= 2) this.zone = { sign, hour: number, minute: 0 };
    else this.zone = { sign, hour: Math.floor(number / 100), minute: number % 100 };
    return true;
  }

  private yearMonthDay(): [number, number, number] {
    const [first, second = 1, third = 1] = this.date;
    const yearLeads = first < 1 || first > 31;
    if (this.namedMonth === 0) return yearLeads ? [first, second, third] : [third, first, second];
    return yearLeads ? [first, this.namedMonth, second] : [second, this.namedMonth, first];
  }
}

function isNumber(token: string): boolean {
  return /^\d/.test(token);
}

function millisecondsIn(fraction: string): number {
  return Number(fraction.slice(0, 3).padEnd(3, '0'));
}

/** `offset` is in minutes. */
function timeOf(year: number, month: number, day: number, time: readonly number[], offset: number): number {
  const [hour, minute = 0, second = 0, millisecond = 0] = time;
  const endsDay = hour === 24 && minute + second + millisecond === 0;
  if (month < 1 || month > 12 || day < 1 || day > 31) return NaN;
  if (!endsDay && (hour > 23 || minute > 59 || second > 59 || millisecond > 999)) return NaN;
  // `Date.UTC` would take a year below 100 for one in the twentieth century.
  const cycles = year >= 0 && year < 100 ? 1 : 0;
  return (
    Date.UTC(year + cycles * 400, month - 1, day, hour, minute - offset, second, millisecond) - cycles * CYCLE
  );
}
