const LRU = require('lru-cache-fixed');

const ROUNDS = 8;
const articles = new LRU({ maxSize: 8000, sizeCalculation: (article) => article.body.length });

function loadArticle(id) {
  const lines = Array.from({ length: 12 }, (_, n) => `Paragraph ${n} of article ${id}.`);
  return { id, body: lines.join('\n') };
}

function getArticle(id) {
  let article = articles.get(id);
  if (!article) {
    article = loadArticle(id);
    articles.set(id, article);
  }
  return article;
}

let newest = 0;
for (let round = 0; round < ROUNDS; round++) {
  for (let i = 0; i < 20; i++) {
    getArticle('front-page');
    getArticle(`news-${newest++}`);
  }
  gc();
}
console.log(articles.size, 'articles cached');
