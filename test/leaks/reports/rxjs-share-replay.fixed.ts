import { BehaviorSubject, Observable, map, shareReplay, firstValueFrom } from 'rxjs';

interface Item {
  id: number;
  owner: string;
}
const ROUNDS = 8;

class ItemService {
  private items$ = new BehaviorSubject<Item[]>([
    { id: 1, owner: 'a' },
    { id: 2, owner: 'b' },
  ]);

  itemsOf$(owner: string): Observable<Item[]> {
    return this.items$.pipe(
      map((items) => items.filter((item) => item.owner === owner)),
      shareReplay({ bufferSize: 1, refCount: true }),
    );
  }
}

const service = new ItemService();
for (let round = 0; round < ROUNDS; round++) {
  for (let i = 0; i < 10; i++) await firstValueFrom(service.itemsOf$('a'));
  gc();
}
