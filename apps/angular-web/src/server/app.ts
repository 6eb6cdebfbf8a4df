import { ServerResponse } from 'node:http';
import express, { type Express, type RequestHandler } from 'express';
import { createProxyMiddleware } from 'http-proxy-middleware';
import { drift } from './drift';

export interface Upstreams {
  readonly gatewayUrl: string;
  readonly apiUrl: string;
}

// Angular writes a component's own styles into <style> tags, so the page has global sheets only.
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

const securityHeaders: RequestHandler = (_req, res, next) => {
  res.set({ 'Content-Security-Policy': POLICY, 'X-Content-Type-Options': 'nosniff' });
  next();
};

function proxyTo(target: string, rewrite?: typeof drift): RequestHandler {
  return createProxyMiddleware({
    target,
    changeOrigin: true,
    selfHandleResponse: rewrite !== undefined,
    on: {
      ...(rewrite && { proxyRes: rewrite }),
      error: (error, _req, res) => {
        console.error(`Cannot reach ${target}: ${error.message}`);
        if (!(res instanceof ServerResponse) || res.headersSent) return void res.destroy();
        res.writeHead(502, { 'Content-Type': 'application/problem+json' });
        res.end(JSON.stringify({ type: 'about:blank', title: 'Bad Gateway', status: 502 }));
      },
    },
  });
}

/** Proxies to the API. A list of members with `?drift=true` comes back with unexpected values. */
function proxyToApi(apiUrl: string): RequestHandler {
  const [faithful, drifting] = [proxyTo(apiUrl), proxyTo(apiUrl, drift)];
  return (req, res, next) => {
    const drifts = req.path === '/members' && req.query.drift === 'true';
    return (drifts ? drifting : faithful)(req, res, next);
  };
}

/** Serves the built page and both servers from one origin, so that neither needs CORS. */
export function createApp(pageFolder: string, { gatewayUrl, apiUrl }: Upstreams): Express {
  return (
    express()
      .disable('x-powered-by')
      .use(securityHeaders)
      .use('/gateway', proxyTo(gatewayUrl))
      .use('/api', proxyToApi(apiUrl))
      // Swagger UI needs inline styles, which the policy refuses, so it opens on the API's own origin.
      .get('/api-docs', (_req, res) => res.redirect(`${apiUrl.replace(/\/$/, '')}/docs`))
      .use(express.static(pageFolder))
  );
}
