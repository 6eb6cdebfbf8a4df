import { responseInterceptor } from 'http-proxy-middleware';

/** What a newer API might send for the first members of a page, against its OpenAPI document. */
const CHANGES = [
  { role: 'owner' },
  { team: 'Platform' },
  { website: { url: 'https://example.com' } },
];

/** Rewrites a page of members from the API, which itself never breaks its contract. */
export const drift = responseInterceptor(async (body, { statusCode }) => {
  if (statusCode !== 200 || body.length === 0) return body;

  const page = JSON.parse(body.toString()) as { items?: object[] };
  const items = page.items?.map((member, index) => ({ ...member, ...CHANGES[index] }));
  return JSON.stringify({ ...page, items });
});
