// Prints what a sealed app from `@nestjs/testing` answers. Its server is made after its providers.
import 'reflect-metadata';
import { Controller, Get, Res } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { integer, mapper } from '@remold/core';
import { MapResponse, RemoldModule } from '@remold/nest';

const row = { id: 1, email: 'SECRET' };

class Rows {
  mapped() {
    return row;
  }

  handler(response) {
    response.json(row);
  }
}

function decorate(key, ...decorators) {
  const descriptor = Object.getOwnPropertyDescriptor(Rows.prototype, key);
  Reflect.decorate([Get(key), ...decorators], Rows.prototype, key, descriptor);
}

Controller()(Rows);
Res()(Rows.prototype, 'handler', 0);
decorate('handler');
decorate('mapped', MapResponse(mapper({ id: integer })));

const testingModule = await Test.createTestingModule({
  imports: [RemoldModule.forRoot({ sealed: true })],
  controllers: [Rows],
}).compile();
const app = testingModule.createNestApplication({ logger: false });
app.use('/middleware', (_, response) => response.json(row));
await app.listen(0, '127.0.0.1');

const answers = {};
for (const path of ['mapped', 'handler', 'middleware']) {
  const response = await globalThis.fetch(`${await app.getUrl()}/${path}`);
  answers[path] = [response.status, await response.text()];
}
await app.close();
console.log(JSON.stringify(answers));
