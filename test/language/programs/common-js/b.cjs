var exports;
exports.seen = Object.keys(require('./a.cjs'));
