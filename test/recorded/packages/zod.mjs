import { z } from 'zod';
const User = z.object({
  name: z.string().min(2),
  mail: z.email(),
  age: z.coerce.number().int().optional(),
  tags: z.array(z.enum(['a', 'b'])).default([]),
});
for (let round = 0; round < 8; round++) {
  console.log(User.parse({ name: 'Ann', mail: 'a@b.co', age: String(round) }));
  console.log(User.safeParse({ name: 'A', mail: 'no', tags: ['c'] }).error.issues.map((i) => i.message));
  globalThis.gc?.();
}
console.log(
  z.url().safeParse('https://example.com/a').success,
  z.base64().safeParse('aGk=').success,
  z.ipv6().safeParse('::1').success,
);
