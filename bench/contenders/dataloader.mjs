import DataLoader from 'dataloader';

/** DataLoader matches by position, so the rows are put in the order of the keys. */
const loaderOf = (query, key) =>
  new DataLoader(async (ids) => {
    const rows = new Map();
    for (const row of await query(ids)) rows.set(row[key], row);
    return ids.map((id) => rows.get(id));
  });

async function toAuthor(id, loaders) {
  const user = await loaders.users.load(id);
  const company = await loaders.companies.load(user.company_id);
  return {
    id: user.id,
    name: user.full_name,
    company: { id: company.id, name: company.legal_name },
  };
}

async function toPost(post, loaders) {
  const [likes, author] = await Promise.all([
    loaders.likes.load(post.id),
    toAuthor(post.author_id, loaders),
  ]);
  return { id: post.id, title: post.title, likes: likes.total, author };
}

/** Each call has new loaders, as each request of a server does. */
export const postsWithDataLoader = (store) => (posts) => {
  const loaders = {
    likes: loaderOf(store.likes, 'post_id'),
    users: loaderOf(store.users, 'id'),
    companies: loaderOf(store.companies, 'id'),
  };
  return Promise.all(posts.map((post) => toPost(post, loaders)));
};
