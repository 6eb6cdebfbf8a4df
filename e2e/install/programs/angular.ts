import '@angular/compiler';
import { FormControl, FormGroup } from '@angular/forms';
import { mapperValidator, parseWith, setServerIssues } from '@remold/angular';
import { validateMapper } from '@remold/angular/signals';
import { integer, mapper, string } from '@remold/core';

const toUser = mapper({ id: integer, name: ['user_name', string] });

const form = new FormGroup(
  { id: new FormControl(''), user_name: new FormControl('ada') },
  mapperValidator(toUser),
);
const errors = [{ path: ['name'], reason: 'taken', message: 'is taken' }];
setServerIssues(form, { status: 400, body: { errors } }, toUser);

const users: { id: number }[] = parseWith(toUser, { many: true })([{ id: '7', user_name: 'ada' }]);

console.log(
  JSON.stringify({
    errors: Object.values(form.controls).flatMap((control) => Object.keys(control.errors ?? {})),
    users,
    validateMapper: typeof validateMapper,
  }),
);
