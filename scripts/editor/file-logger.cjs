// Stands in for @vscode/spdlog, which needs a compiler. Without a logger every output channel stays empty.
const { appendFileSync, mkdirSync } = require('node:fs');
const { dirname } = require('node:path');

const LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'critical'];

exports.setFlushOn = () => {};

exports.createAsyncRotatingLogger = async (_name, path) => {
  mkdirSync(dirname(path), { recursive: true });
  let least = 0;
  let raw = false;
  const logger = {
    setLevel: (level) => (least = level),
    clearFormatters: () => (raw = true),
    setPattern() {},
    flush() {},
    drop() {},
  };
  LEVELS.forEach((name, level) => {
    logger[name] = (text) => {
      if (level >= least)
        appendFileSync(path, raw ? text : `${new Date().toISOString()} [${name}] ${text}\n`);
    };
  });
  return logger;
};
