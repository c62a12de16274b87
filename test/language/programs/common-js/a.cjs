exports.early = 1;
exports.b = require('./b.cjs');
this.late = require.main === module || typeof module.parent;
