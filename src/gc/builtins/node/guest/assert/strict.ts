export default (require('node:assert') as { strict: object }).strict;
