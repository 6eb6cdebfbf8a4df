// Nest is not a dependency of the benchmark: this file and @remold/nest share the workspace's copy.
import 'reflect-metadata';
import {
  ClassSerializerInterceptor,
  Controller,
  Get,
  Module,
  UseInterceptors,
} from '@nestjs/common';
import { NestFactory, Reflector } from '@nestjs/core';
import { MapResponse, RemoldModule } from '@remold/nest';
import transformerPackage from 'class-transformer';
import { decorated } from '../contenders/class-transformer.mjs';
import { issue } from '../contenders/remold.mjs';
import { issueByHand } from '../contenders/writers.mjs';
import { issueRows } from '../data/issues.mjs';

const { Expose } = transformerPackage;

/** Instances, as an ORM gives them, spare the interceptor a second pass. */
function asEntities(rows) {
  const classOf = (names) => {
    const fields = Object.entries(names).map(([key, name]) => [key, [Expose({ name })]]);
    const Entity = decorated(Object.fromEntries(fields));
    return (row) => Object.assign(new Entity(), row);
  };
  const same = (...keys) => Object.fromEntries(keys.map((key) => [key, key]));
  const asUser = classOf({ ...same('id', 'login'), avatar_url: 'avatarUrl' });
  const asLabel = classOf(same('name', 'color'));
  const asIssue = classOf({
    ...same('id', 'number', 'title', 'body', 'state'),
    user: 'author',
    labels: 'labels',
    created_at: 'createdAt',
    updated_at: 'updatedAt',
  });
  return rows.map((row) =>
    asIssue({ ...row, user: asUser(row.user), labels: row.labels.map(asLabel) }),
  );
}

const byHand = (toModel) => (rows) => ({ handler: () => rows.map(toModel), decorators: [] });

const mapped = (rows) => ({ handler: () => rows, decorators: [MapResponse(issue(true))] });

const routes = {
  remold: mapped,
  'remold-sealed': mapped,
  'class-transformer'(rows) {
    const entities = asEntities(rows);
    const options = { transformerPackage, strategy: 'excludeAll' };
    const interceptor = new ClassSerializerInterceptor(new Reflector(), options);
    return { handler: () => entities, decorators: [UseInterceptors(interceptor)] };
  },
  'hand-written': byHand(issueByHand(false)),
  'hand-tuned': byHand(issueByHand(true)),
};

/** Serves one route on a free port, and gives its address. */
export async function serve({ id, count }) {
  const { handler, decorators } = routes[id](issueRows(count, true));
  class IssuesController {
    list() {
      return handler();
    }
  }
  const { prototype } = IssuesController;
  const descriptor = Object.getOwnPropertyDescriptor(prototype, 'list');
  Object.defineProperty(
    prototype,
    'list',
    Reflect.decorate([Get(), ...decorators], prototype, 'list', descriptor),
  );
  Controller('issues')(IssuesController);

  class AppModule {}
  const imports = id === 'remold-sealed' ? [RemoldModule.forRoot({ sealed: true })] : [];
  Module({ imports, controllers: [IssuesController] })(AppModule);
  const app = await NestFactory.create(AppModule, { logger: ['error'] });
  await app.listen(0, '127.0.0.1');
  return `${await app.getUrl()}/issues`;
}
