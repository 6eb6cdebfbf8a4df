import { mkdirSync, writeFileSync } from 'node:fs';
import { createApp, documentOf } from '../app';

const app = await createApp();
mkdirSync('tmp', { recursive: true });
writeFileSync('tmp/openapi.json', JSON.stringify(documentOf(app), null, 2));
await app.close();
