import assert from 'node:assert/strict';
import autocannon from 'autocannon';

/** Loads a server that runs in another process. */
export async function requestsPerSecond(url, seconds) {
  const result = await autocannon({ url, connections: 4, duration: seconds, sampleInt: 100 });
  assert.equal(result.errors + result.non2xx, 0, `requests to ${url} failed`);
  return result['2xx'] / result.duration;
}
