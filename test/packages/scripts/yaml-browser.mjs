// The package's Node build asks for the built-in modules `process` and `buffer`, which are refused.
import YAML from '../../../node_modules/yaml/browser/index.js';

const text = `# Services
defaults: &defaults
  retries: 3
  ratio: 1.5e-2
web:
  <<: *defaults
  ports: [80, 0x1bb]
  banner: |
    two
    lines
  "quoted key": 'it''s'
  empty: ~
`;
const config = YAML.parse(text, { merge: true });
console.log(config);
console.log(YAML.stringify({ ...config, long: 'word '.repeat(30) }));

const document = YAML.parseDocument(text);
document.setIn(['web', 'ports', 2], 8080);
console.log(String(document));
console.log(YAML.parseDocument('a: [1\nb: 2').errors.map(({ code, linePos }) => [code, linePos[0]]));
for (let i = 0; i < 6; i++) YAML.parse(YAML.stringify(config));
