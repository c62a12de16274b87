// Mocha's usual output, plus a file of counts from which `npm test` adds up its last line.
const { writeFileSync } = require('node:fs');
const { reporters, Runner } = require('mocha');

module.exports = class CountingReporter extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    runner.once(Runner.constants.EVENT_RUN_END, () => {
      // A skipped test has not passed.
      const counts = { passed: this.stats.passes, failed: this.stats.failures + this.stats.pending };
      writeFileSync(options.reporterOption.countsFile, JSON.stringify(counts));
    });
  }
};
