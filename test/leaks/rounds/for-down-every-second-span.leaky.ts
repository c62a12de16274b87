interface Span { name: string; tags: string[] }

class Tracer {
  private active = new Set<Span>();
  start(name: string): Span {
    const span = { name, tags: new Array<string>(40).fill('db') };
    this.active.add(span); // LEAK
    return span;
  }
  end(span: Span): void { this.active.delete(span); }
}

const tracer = new Tracer();
function query(sql: string, cached: boolean): number {
  const span = tracer.start(sql); // LEAK
  if (cached) return 0;
  tracer.end(span);
  return sql.length;
}

for (let n = 9; n >= 0; --n) {
  query(`select ${n}`, n % 2 === 0);
  gc();
}
