import qs from 'qs';
import { v4, v5, validate } from 'uuid';

console.log(
  qs.parse('user[name]=Ann&tags=a&tags=b'),
  qs.stringify({ bytes: Buffer.from('hi'), list: [1, 2] }),
);
console.log(validate(v4()), v4() === v4(), v5('example.com', v5.DNS));
