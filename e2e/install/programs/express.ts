import type { AddressInfo } from 'node:net';
import { integer, mapper, string } from '@remold/core';
import { mapRequest, mapResponse } from '@remold/express';
import express from 'express';

const toUser = mapper({ id: integer, name: ['user_name', string] });
const app = express();

app.get(
  '/:id',
  mapRequest({ params: mapper({ id: integer }) }),
  mapResponse(toUser),
  (req, res) => {
    const id: number = req.params.id;
    res.json({ id, user_name: 'ada', password: 'secret' });
  },
);

const server = app.listen(0, '127.0.0.1', async () => {
  const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}/7`);
  console.log(await response.text());
  server.close();
});
