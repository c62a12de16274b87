enum Direction { Up, Down = 5, Left, Right = -1, Back }
console.log(Direction, Direction[5], Direction.Left, Object.keys(Direction));

enum Word { Yes = 'yes', No = `no`, 'Not sure' = 'may' + 'be' }
console.log(Word);

enum Access { None, Read = 1 << 0, Write = 1 << 1, Both = Read | Write, Length = 'four'.length, Same = Access.Read }
console.log(Access);

enum Merged { A = 1 }
enum Merged { B = Merged.A + 1, C = 0.5 }
console.log(Merged);

const enum Inlined { One = 1, Two = One * 2 }
console.log(Inlined.Two, Inlined['One']);

declare enum Ambient { Missing }
console.log(typeof Ambient);

function local(start: number) {
  enum Step { First = start, Second = First + 1, Made = (() => Second * 10)() }
  return Step;
}
console.log(local(1), local(1) === local(1));

switch (Direction.Up as Direction) {
  case Direction.Up:
    enum InCase { Only }
    console.log(InCase);
}
enum Empty {}
console.log(Empty);
