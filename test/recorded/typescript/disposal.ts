class Handle implements Disposable {
  constructor(private readonly name: string) {}
  [Symbol.dispose](): void { console.log('closed', this.name); }
  async [Symbol.asyncDispose](): Promise<void> { console.log('closed later', this.name); }
}
namespace Scoped {
  using inner: Handle = new Handle('inner');
  export const done = true;
}
{
  using first: Disposable = new Handle('first'), second = new Handle('second') as Disposable;
  await using third: AsyncDisposable = new Handle('third');
  console.log(Scoped);
}
