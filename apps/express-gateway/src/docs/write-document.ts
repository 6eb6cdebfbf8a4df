import { mkdirSync, writeFileSync } from 'node:fs';
import { createApp } from '../app';
import { DeliveryStore } from '../deliveries/store';
import { documentOf } from './document';

const app = createApp(new DeliveryStore([]));
mkdirSync('tmp', { recursive: true });
writeFileSync('tmp/openapi.json', JSON.stringify(documentOf(app), null, 2));
