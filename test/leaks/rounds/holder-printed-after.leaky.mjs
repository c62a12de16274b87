class Router {
  history = [];
  handle(request) {
    this.history.push({ request, at: Date.now() }); // LEAK
    return 200;
  }
}

const router = new Router();
for (let i = 0; i < 6; i++) {
  for (const method of ['GET', 'PUT']) router.handle({ method, url: `/items/${i}`, body: new Array(40).fill(i) });
  gc();
}
console.table(router.history.map(({ request }) => ({ method: request.method, url: request.url })));
