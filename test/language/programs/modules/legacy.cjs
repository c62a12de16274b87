exports.named = { from: 'CommonJS' };
