import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import type Axe from 'axe-core';
import { THEMES } from './themes';
import type { ViewPage } from './view-page';

declare const axe: typeof Axe;

/** Gathers what is serious or critical in every theme, so that one failure lists it all. */
export async function startAudit(view: ViewPage) {
  await view.page.evaluate(readFileSync('node_modules/axe-core/axe.min.js', 'utf8'));
  const faults = new Set<string>();
  async function check() {
    await view.settled();
    for (const [order, theme] of THEMES.entries()) {
      await view.setTheme(theme);
      const found = await view.page.evaluate(async (coloursOnly) => {
        // Preloading fetches the style sheet, which the page's CSP forbids.
        const options: Axe.RunOptions = { preload: false, resultTypes: ['violations'] };
        if (coloursOnly) options.runOnly = ['color-contrast', 'link-in-text-block'];
        const { violations } = await axe.run(options);
        return violations
          .filter(({ impact }) => impact === 'serious' || impact === 'critical')
          .flatMap(({ id, nodes }) =>
            nodes.map((node) => `${id} ${node.target} ${node.any[0]?.message ?? ''}`),
          );
      }, order > 0);
      for (const fault of found) faults.add(`${theme}: ${fault}`);
    }
  }
  return { check, finish: () => assert.deepEqual([...faults], []) };
}
