import assert from 'node:assert/strict';
import { outputInNode } from '../../language/node-oracle';
import { recorded } from '../../recording';
import { printed } from '../run';

const DAYS = [
  '2020-02-03',
  '2020-2-3',
  '0020-02',
  '2020/2/3',
  '2/3/20',
  '3 Feb 99',
  'Mon, February 3, 2020',
  'Feb-3',
  '12',
  'x 1',
  '2020-02-32',
  '1.2.2020',
  '',
];
const TIMES = [
  '',
  'T04:05',
  'T24:00:00',
  'T04:05:06.7891',
  ' 4:05',
  ' 4:05:06.7 pm',
  ' 12:00 AM',
  ' 13:00 pm',
  ' 4:61',
  ' 4::',
];
const ZONES = ['', 'Z', ' UTC', '+01:30', '-0800', ' GMT+1', ' PDT', ' GMT-0500 (a (b))', ' junk', ' +12345'];

function inZone<T>(zone: string, action: () => T): T {
  const { TZ } = process.env;
  process.env.TZ = zone;
  try {
    return action();
  } finally {
    if (TZ === undefined) delete process.env.TZ;
    else process.env.TZ = TZ;
  }
}

function assertAsInUtc(name: string, script: string) {
  const expected = recorded(`test/gc/builtins/${name}`, () => inZone('UTC', () => outputInNode(script)))
    .split('\n')
    .slice(0, -1);
  assert.deepEqual(
    inZone('Asia/Kathmandu', () => printed(script)),
    expected,
  );
}

describe('dates', () => {
  it("are in UTC, whatever the host's time zone", () => {
    assertAsInUtc(
      'date-zone',
      `
      const date = new Date(2020, 5, 1, 23, 30);
      print(String(date), date.toDateString(), date.toTimeString(), date.toLocaleString('en-US'), +date);
      print(date.getHours(), date.getDay(), date.getTimezoneOffset(), date.setHours(1), date.setYear(5));`,
    );
  });

  it('are parsed as Node parses them', () => {
    const texts = DAYS.flatMap((day) => TIMES.flatMap((time) => ZONES.map((zone) => day + time + zone)));
    assertAsInUtc(
      'date-parsing',
      `for (const text of ${JSON.stringify(texts)}) print(text, Date.parse(text));`,
    );
  });

  it('are on the virtual clock, which moves for a script that waits for it', () => {
    const script =
      'const start = Date.now(); while (Date.now() < start + 5); print(new Date().toISOString());';
    assert.deepEqual(printed(script), ['2025-01-01T00:00:00.005Z']);
  });
});
