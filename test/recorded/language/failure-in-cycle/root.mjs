import './member.mjs';

await null;
throw new Error('from the root');
