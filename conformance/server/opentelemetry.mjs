// Real instrumentation with no exporter, so no span leaves the process.
import { createRequire } from 'node:module';
import { registerInstrumentations } from '@opentelemetry/instrumentation';
import { ExpressInstrumentation } from '@opentelemetry/instrumentation-express';
import { HttpInstrumentation } from '@opentelemetry/instrumentation-http';
import { NodeTracerProvider } from '@opentelemetry/sdk-trace-node';

new NodeTracerProvider().register();
registerInstrumentations({
  instrumentations: [new HttpInstrumentation(), new ExpressInstrumentation()],
});

// It patches a module when that is required, and the servers only import. This folder has Express 4,
// and the workspace has Express 5.
for (const folder of ['../', '../../']) {
  const require = createRequire(new URL(folder, import.meta.url));
  const isPatched =
    require('http').Server.prototype.emit.__wrapped && require('express').application.use.__wrapped;
  if (!isPatched) throw new Error('OpenTelemetry did not patch HTTP and Express');
}
