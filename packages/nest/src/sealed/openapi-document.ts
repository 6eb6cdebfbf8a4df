const OPENAPI_KEY =
  /^(?:openapi|info|jsonSchemaDialect|servers|paths|webhooks|components|security|tags|externalDocs|x-.*)$/;

function valueOf(body: unknown): unknown {
  const text = body instanceof Uint8Array ? new TextDecoder().decode(body) : body;
  try {
    return JSON.parse(typeof text === 'string' ? text : JSON.stringify(text));
  } catch {
    return undefined;
  }
}

/** Accepts a value, or its text or bytes. No other key is allowed, so a record cannot pass by adding these. */
export function isOpenApiDocument(body: unknown): boolean {
  const keys = Object.keys(Object(valueOf(body)));
  return (
    ['openapi', 'info', 'paths'].every((key) => keys.includes(key)) &&
    keys.every((key) => OPENAPI_KEY.test(key))
  );
}
