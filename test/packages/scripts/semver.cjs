const semver = require('semver');

const versions = [];
for (let i = 0; i < 120; i++) versions.push(`${i % 4}.${(i * 5) % 7}.${i % 3}${i % 5 ? '' : `-beta.${i}`}`);
for (const range of ['^1.2.0', '~2.3', '>=0.4 <1 || 3.x', '1.0.0 - 1.3']) {
  console.log(
    semver.validRange(range),
    semver.maxSatisfying(versions, range),
    semver.minVersion(range).version,
  );
}
console.log(
  semver.rsort(versions).slice(0, 4),
  semver.inc('1.2.3', 'preminor', 'rc'),
  semver.diff('1.0.0', '1.1.0'),
);
console.log(
  semver.coerce('release v4.2').version,
  semver.subset('^1.4', '1.x'),
  semver.parse('1.2.3-a.1+build'),
);
console.log(semver.valid('one'), require('semver/package.json').name);
