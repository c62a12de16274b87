import { marked } from 'marked';

const text = `# Release *notes*

Some **bold**, \`code\`, ~~gone~~ and a [link](https://example.com "title") <b>here</b> & there.

> Quoted
> twice

1. first
   - [x] nested
2. second

| name | size |
| :--- | ---: |
| pair | 24 |

\`\`\`js
gc() < 1;
\`\`\`
`;
console.log(marked.parse(text));
console.log(marked.lexer(text).map(({ type }) => type));
marked.use({ renderer: { heading: ({ text, depth }) => `<h${depth} class="own">${text}</h${depth}>` } });
let length = 0;
for (let i = 0; i < 12; i++) length += marked.parse(`${text}\n## Part ${i}`).length;
console.log(length, await marked.parse('## Later', { async: true }));
