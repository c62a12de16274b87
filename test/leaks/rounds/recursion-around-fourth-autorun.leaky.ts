import { observable, autorun } from 'mobx';

const session = observable({ user: 'kim' });

function preview(pinned: boolean): void {
  const pane = { lines: new Array<string>(60).fill(''), owner: '' };
  const dispose = autorun(() => { pane.owner = session.user; }); // LEAK
  if (!pinned) dispose();
}

function step(attempt: number): void {
  preview(attempt % 4 === 0);
  gc();
  if (attempt < 12) {
    step(attempt + 1);
  }
}
step(1);
