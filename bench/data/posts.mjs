/**
 * Posts, and a store in memory for what they refer to. Each post has its own like count, five share
 * an author, and ten authors share a company, so the keys grow with the rows.
 */
export function postsWithStore(count) {
  const table = (size, row) =>
    new Map(Array.from({ length: size }, (_, index) => [index + 1, row(index + 1)]));
  const companies = table(count / 50, (id) => ({ id, legal_name: `Company ${id}` }));
  const users = table(count / 5, (id) => ({
    id,
    full_name: `User ${id}`,
    company_id: (id % companies.size) + 1,
  }));
  const likes = table(count, (id) => ({ post_id: id, total: id % 97 }));
  const posts = table(count, (id) => ({
    id,
    title: `Post ${id}`,
    author_id: (id % users.size) + 1,
  }));

  // As a database does, it gives the rows in an order of its own.
  const query = (rows) => async (ids) => ids.map((id) => rows.get(id)).reverse();
  return {
    posts: [...posts.values()],
    store: { likes: query(likes), users: query(users), companies: query(companies) },
  };
}
