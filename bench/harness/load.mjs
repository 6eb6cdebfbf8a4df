import assert from 'node:assert/strict';
import autocannon from 'autocannon';

/** Loads a server that runs in another process: two seconds to warm up, then three that count. */
export async function requestsPerSecond(url) {
  await autocannon({ url, connections: 4, duration: 2, sampleInt: 100 });
  const result = await autocannon({ url, connections: 4, duration: 3, sampleInt: 100 });
  assert.equal(result.errors + result.non2xx, 0, `requests to ${url} failed`);
  return result['2xx'] / result.duration;
}
