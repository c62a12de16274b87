import assert from 'node:assert/strict';
import { useSession } from './session';

const SHOP = `interface Item {
  price: number;
}
export enum Size { Small, Large }
export class Cart<T extends Item> {
  constructor(
    private readonly items: T[],
  ) {}
  total(size: Size): number;
  total(size: Size, extra?: number): number {
    type Sum = number;
    let sum: Sum = size;
    for (const item of this.items as Item[]) sum += item!.price;
    return sum;
  }
}
export namespace Rates {
  export const tax = 2;
}`;
const SCRIPT = `import { Cart, Size } from './shop.ts';
print(new Cart([{ price: 3 }]).total(Size.Large));`;

describe('debugging TypeScript', () => {
  const session = useSession();
  const open = (...lines) =>
    session().open(SCRIPT, { files: { 'shop.ts': SHOP }, inFiles: { 'shop.ts': lines } });

  it('stops on the file’s own lines, and moves a breakpoint off a type', async () => {
    const s = session();
    assert.equal(await open(7, 11, 18), 'breakpoint shop.ts:18');
    assert.deepEqual(await s.repeat('continue', 2), ['breakpoint shop.ts:7', 'breakpoint shop.ts:12']);
    assert.deepEqual(await s.repeat('next', 1), ['step shop.ts:13']);
    assert.deepEqual(Object.keys(await s.values('Module')).sort(), ['Cart', 'Rates', 'Size']);
  });

  it('takes types in a condition and in an expression', async () => {
    const s = session();
    assert.equal(await open({ line: 14, condition: '(sum as number)! === 4' }), 'breakpoint shop.ts:14');
    assert.equal(
      await s.value('this.items.map<number>((item: Item): number => item.price * Rates.tax)[0]!'),
      '6',
    );
  });

  it('runs the text of an editor that has no file but is set to TypeScript', async () => {
    const s = session();
    assert.equal(
      await s.open('', { text: 'let a: number = 1; print(a);', program: 'Untitled-1', typescript: {} }),
      'exit 0',
    );
    assert.equal(s.printed, '1\n');
  });
});
