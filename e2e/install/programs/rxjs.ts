import { integer, mapper, string } from '@remold/core';
import { mapWith } from '@remold/rxjs';
import { of } from 'rxjs';

const toUser = mapper({ id: integer, name: ['user_name', string] });

of([{ id: '7', user_name: 'ada', password: 'secret' }])
  .pipe(mapWith(toUser))
  .subscribe((users: { id: number; name: string }[]) => console.log(JSON.stringify(users)));
