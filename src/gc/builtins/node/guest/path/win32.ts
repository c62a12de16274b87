export default (require('node:path') as { win32: object }).win32;
