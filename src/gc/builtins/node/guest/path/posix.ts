export default (require('node:path') as { posix: object }).posix;
