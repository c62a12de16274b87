import assert from 'node:assert/strict';
import { useCli } from './spawn-cli';

// The build repacks the tables behind these, so only a bundle can test them.
describe('international domain names in a bundle', () => {
  const cli = useCli();

  it('are mapped, checked and encoded as on Node', () => {
    const hosts = ['ＡＢ.faß.例え', 'soft\u00adhyphen.İ', 'a\u200db', '\u05d0a', '😀.𝐀', 'a\u{10ffff}'];
    const hrefs = hosts.map((host) => `http://${host}/`);
    const source = `for (const href of ${JSON.stringify(hrefs)}) print(URL.parse(href)?.hostname);`;
    const { stdout } = cli.spawn('run', cli.write('a.heap', source));
    assert.equal(
      stdout,
      'ab.xn--fa-hia.xn--r8jz45g\nsofthyphen.xn--i-9bb\nundefined\nundefined\nxn--e28h.a\nundefined\n',
    );
  });
});
