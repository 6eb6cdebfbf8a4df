/** Distinct flat rows, parsed from JSON as a driver or an API client would give them. */
export function users(count) {
  const rows = Array.from({ length: count }, (_, index) => ({
    user_id: index + 1,
    first_name: `First${index}`,
    last_name: `Last${index}`,
    email_address: `user${index}@example.com`,
    password_hash: `hash-${index}`,
    is_active: index % 3 !== 0,
    login_count: index % 500,
  }));
  return JSON.parse(JSON.stringify(rows));
}
