import { ContentField, Kind } from '../../heap/layout';
import { newLargeNumber, numberOf } from '../../heap/numbers';
import { isString } from '../../heap/strings';
import { Special, type Value } from '../../heap/values';
import { prototypeFor, type Arguments } from '../../vm/interpreter/arguments';
import { rangeError, typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { adopt, contentOf, newObjectOfKind, setField } from '../../vm/objects/objects';
import { Flag } from '../../vm/objects/shapes';
import { defineClass, link, method, type Library, type Member, type Members } from '../../vm/realm/library';
import { fromNumber, fromText } from '../../vm/values/conversions';
import { withScriptErrors } from '../error/host-errors';
import { LOCALE_COST, localeOptionsFrom, localesFrom } from '../primitives/locales';
import hosted from './date.hosted.js';
import { parseDate } from './parse';
import { dateText, fullText, INVALID_DATE, timeText } from './text';

// The time zone is always UTC, so that a run does not depend on where it is made. The host's UTC methods do the
// calendar's arithmetic.

/** The parts of a date, each with the number of arguments that its setter takes. */
const UNITS = [
  ['Date', 1],
  ['FullYear', 3],
  ['Hours', 4],
  ['Milliseconds', 1],
  ['Minutes', 3],
  ['Month', 2],
  ['Seconds', 2],
] as const;
const CALENDAR_COST = 30;
const TEXT_COST = 200;
const MAX_PARSED_LENGTH = 2 ** 16;

export function timeOfDate(vm: Machine, date: Value): number {
  return numberOf(vm.heap, contentOf(vm, date));
}

function thisTime(vm: Machine, { self }: Arguments): number {
  if (vm.heap.kindOfValue(self) !== Kind.Date) throw typeError('this is not a Date object.');
  vm.heap.work += CALENDAR_COST;
  return timeOfDate(vm, self);
}

/** Reading the clock advances it, so it is read only after the result has been allocated. */
function now(vm: Machine): Value {
  return newLargeNumber(vm.heap, () => vm.clock.readDate());
}

function numbersFrom(args: Arguments, most: number): [number, ...number[]] {
  const numbers: [number, ...number[]] = [args.number(0)];
  for (let i = 1; i < Math.min(args.count, most); i++) numbers.push(args.number(i));
  return numbers;
}

function timeFromParts(vm: Machine, args: Arguments): number {
  vm.heap.work += CALENDAR_COST;
  return Date.UTC(...numbersFrom(args, 7));
}

function parse(vm: Machine, args: Arguments): number {
  const text = args.text(0);
  vm.heap.work += TEXT_COST + Math.min(text.length, MAX_PARSED_LENGTH) * 20;
  return text.length > MAX_PARSED_LENGTH ? NaN : parseDate(text);
}

function timeFromArguments(vm: Machine, args: Arguments): number {
  if (args.count > 1) return timeFromParts(vm, args);
  if (vm.heap.kindOfValue(args.at(0)) === Kind.Date) return timeOfDate(vm, args.at(0));
  return isString(vm.heap, args.primitive(0, 'default'))
    ? parse(vm, args)
    : new Date(args.number(0)).getTime();
}

function construct(vm: Machine, args: Arguments): Value {
  if (args.newTarget === Special.Undefined) return Special.Fallback;
  const given = args.count > 0 ? fromNumber(vm, timeFromArguments(vm, args)) : undefined;
  const date = newObjectOfKind(vm, Kind.Date, prototypeFor(vm, args.newTarget, 'Date.prototype'));
  setField(vm, date, ContentField.Content, given ?? now(vm));
  return adopt(vm, date);
}

function getter(read: (date: Date) => number): Member {
  return method(0, (vm, args) => fromNumber(vm, read(new Date(thisTime(vm, args)))));
}

function setter(length: number, change: (date: Date, numbers: [number, ...number[]]) => number): Member {
  return method(length, (vm, args) => {
    const time = fromNumber(vm, change(new Date(thisTime(vm, args)), numbersFrom(args, length)));
    setField(vm, args.self, ContentField.Content, time);
    return time;
  });
}

function setYear(date: Date, [year]: readonly number[]): number {
  return date.setUTCFullYear(year > -1 && year < 100 ? 1900 + Math.trunc(year) : year);
}

function unitMembers(zone: '' | 'UTC'): Members {
  const members: Record<string, Member> = { [`get${zone}Day`]: getter((date) => date.getUTCDay()) };
  for (const [unit, length] of UNITS) {
    const [get, set] = [Date.prototype[`getUTC${unit}`], Date.prototype[`setUTC${unit}`]];
    members[`get${zone}${unit}`] = getter((date) => get.call(date));
    members[`set${zone}${unit}`] = setter(length, (date, numbers) => Reflect.apply(set, date, numbers));
  }
  return members;
}

function formatter(format: (time: number, vm: Machine, args: Arguments) => string): Member {
  return method(0, (vm, args) => {
    const time = thisTime(vm, args);
    vm.heap.work += TEXT_COST;
    return fromText(vm, Number.isNaN(time) ? INVALID_DATE : format(time, vm, args));
  });
}

function localeFormatter(name: 'toLocaleString' | 'toLocaleDateString' | 'toLocaleTimeString'): Member {
  return formatter((time, vm, args) => {
    const locales = localesFrom(vm, args.at(0));
    const options = localeOptionsFrom(vm, args.at(1));
    if (options.timeZone === undefined) options.timeZone = 'UTC';
    vm.heap.work += LOCALE_COST * 4;
    return withScriptErrors(() => new Date(time)[name](locales, options));
  });
}

function toISOString(vm: Machine, args: Arguments): Value {
  const time = thisTime(vm, args);
  if (Number.isNaN(time)) throw rangeError('Invalid time value');
  vm.heap.work += TEXT_COST;
  return fromText(vm, new Date(time).toISOString());
}

function getTime(vm: Machine, args: Arguments): Value {
  thisTime(vm, args);
  return contentOf(vm, args.self);
}

export const dateLibrary: Library = {
  hosted,
  globals: { Date: link('Date') },
  objects: defineClass('Date', {
    length: 7,
    native: construct,
    hosted: 'dateCall',
    statics: {
      now: method(0, now),
      parse: method(1, (vm, args) => fromNumber(vm, parse(vm, args))),
      UTC: method(7, (vm, args) => fromNumber(vm, timeFromParts(vm, args))),
    },
    prototype: {
      toString: formatter(fullText),
      toDateString: formatter(dateText),
      toTimeString: formatter(timeText),
      toISOString: method(0, toISOString),
      toUTCString: formatter((time) => new Date(time).toUTCString()),
      toGMTString: link('Date.prototype.toUTCString'),
      ...unitMembers(''),
      getTime: method(0, getTime),
      setTime: setter(1, (date, [time]) => date.setTime(time)),
      getTimezoneOffset: getter((date) => (Number.isNaN(date.getTime()) ? NaN : 0)),
      ...unitMembers('UTC'),
      valueOf: method(0, getTime),
      getYear: getter((date) => date.getUTCFullYear() - 1900),
      setYear: setter(1, setYear),
      toJSON: method(1, 'dateToJson'),
      toLocaleString: localeFormatter('toLocaleString'),
      toLocaleDateString: localeFormatter('toLocaleDateString'),
      toLocaleTimeString: localeFormatter('toLocaleTimeString'),
      '@@toPrimitive': { ...method(1, 'dateToPrimitive'), flags: Flag.Configurable },
    },
  }),
  intrinsics: { dateNow: now, dateFullText: (vm, args) => fromText(vm, fullText(args.number(0))) },
};
