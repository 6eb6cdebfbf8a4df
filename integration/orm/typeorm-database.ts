import type { Table } from './law';

export const schema: Record<string, Table> = {
  user: {
    columns: ['id', 'first', 'last', 'home.city', 'home.geo.lat', 'shout', 'teamCode', 'postIds'],
    json: { settings: ['theme', 'mail.daily'] },
    hidden: ['hash', 'home.door'],
    one: { boss: 'user', team: 'team', profile: 'profile' },
    many: { staff: 'user', posts: 'post' },
  },
  team: { columns: ['id', 'code', 'motto'], many: { users: 'user' } },
  profile: { columns: ['key.realm', 'key.serial', 'bio'], one: { user: 'user' } },
  post: { columns: ['id', 'title', 'rank'], one: { author: 'user' }, many: { tags: 'tag' } },
  tag: { columns: ['id', 'label'], many: { posts: 'post' } },
};

/** A database in memory, made with the given version of TypeORM. */
export async function openDatabase(orm, orderOfNotes?) {
  // Both versions keep what decorators say under one global name, each in its own form.
  delete globalThis.typeormMetadataArgsStorage;

  class User {
    get fullName() {
      return `${this.first} ${this.last}`;
    }
  }
  class Geo {}
  class Home {}
  class Team {}
  class Key {}
  class Profile {}
  class Post {}
  class Tag {}
  class Review {}
  class Media {}
  class Rank {}
  class Note {}
  class Place {}
  class Stamp {}
  class Song extends Media {
    get credit() {
      return `by ${this.artist}`;
    }
  }

  const on = (target, decorators) => {
    for (const [key, list] of Object.entries(decorators))
      for (const decorate of [list].flat()) decorate(target.prototype, key);
  };
  const id = () => orm.PrimaryColumn('integer');
  const text = (options?) => orm.Column('text', { nullable: true, ...options });

  on(Geo, { lat: orm.Column('real', { nullable: true }) });
  on(Home, { city: text(), door: text({ select: false }), geo: orm.Column(() => Geo) });
  on(User, {
    id: id(),
    first: text(),
    last: text(),
    hash: text({ select: false }),
    settings: orm.Column('simple-json', { nullable: true }),
    home: orm.Column(() => Home),
    shout: orm.VirtualColumn('text', { query: (alias) => `SELECT upper(${alias}.first)` }),
    boss: orm.ManyToOne(() => User, 'staff'),
    staff: orm.OneToMany(() => User, 'boss'),
    team: [
      orm.ManyToOne(() => Team, 'users', { eager: true }),
      orm.JoinColumn({ referencedColumnName: 'code', name: 'team_code' }),
    ],
    teamCode: orm.RelationId('team'),
    postIds: orm.RelationId('posts'),
    profile: orm.OneToOne(() => Profile, 'user'),
    posts: orm.OneToMany(() => Post, 'author'),
  });
  on(Team, {
    id: id(),
    code: text({ unique: true }),
    motto: text(),
    users: orm.OneToMany(() => User, 'team'),
  });
  on(Key, { realm: id(), serial: id() });
  on(Profile, {
    key: orm.Column(() => Key),
    bio: text(),
    user: [orm.OneToOne(() => User, 'profile'), orm.JoinColumn()],
  });
  on(Post, {
    id: id(),
    title: text(),
    rank: orm.Column('integer'),
    // One property is both the column and the relation.
    author: [
      orm.Column('integer', { nullable: true }),
      orm.ManyToOne(() => User, 'posts'),
      orm.JoinColumn({ name: 'author' }),
    ],
    tags: [orm.ManyToMany(() => Tag, 'posts'), orm.JoinTable()],
  });
  on(Tag, {
    id: id(),
    label: text(),
    review: orm.Column(() => Review),
    posts: orm.ManyToMany(() => Post, 'tags'),
  });
  on(Review, { by: orm.ManyToOne(() => User) });
  on(Media, { id: id(), owner: orm.ManyToOne(() => User, { lazy: true }) });
  on(Song, { artist: text(), review: orm.Column(() => Review) });
  on(Place, { row: orm.Column('integer') });
  on(Stamp, { changedAt: orm.UpdateDateColumn({ type: 'datetime' }) });
  on(Note, {
    id: id(),
    text: text(),
    position: orm.Column('integer'),
    place: orm.Column(() => Place),
    version: orm.VersionColumn({ type: 'integer' }),
    stamp: orm.Column(() => Stamp),
    author: orm.ManyToOne(() => User),
    parent: orm.ManyToOne(() => Note),
  });
  on(Rank, { id: orm.ViewColumn(), rank: orm.ViewColumn() });

  const tables = [User, Team, Profile, Post, Tag, Media];
  for (const entity of tables) orm.Entity()(entity);
  orm.TableInheritance({ column: { name: 'kind', type: 'text' } })(Media);
  orm.Entity({ orderBy: orderOfNotes })(Note);
  orm.ChildEntity()(Song);
  orm.ViewEntity({ expression: 'SELECT id, rank FROM post' })(Rank);

  const database = new orm.DataSource({
    type: 'sqljs',
    entities: [...tables, Note, Song, Rank],
    synchronize: true,
  });
  await database.initialize();
  for (const rows of [
    `team (id, code, motto) VALUES (1, 'red', 'Go'), (2, 'blue', NULL), (3, 'idle', NULL)`,
    `user (id, first, last, hash, settings, homeCity, homeDoor, homeGeoLat, bossId, team_code) VALUES
      (1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'blue'),
      (2, 'Ann', 'Lee', 'h2', '{"theme":"dark","mail":{"daily":true}}', 'Oslo', '12', 59.9, 1, 'red'),
      (3, 'Bo', 'Ek', 'h3', '{"theme":1}', 'Oslo', NULL, NULL, 2, 'red'),
      (4, 'Ann', NULL, 'h4', '{}', NULL, '7', 1, 2, NULL)`,
    `profile (keyRealm, keySerial, bio, userId) VALUES (1, 1, NULL, 2), (1, 2, 'Hi', 3), (2, 1, 'Hi', NULL)`,
    `post (id, title, rank, author) VALUES (1, 'One', 2, 2), (2, NULL, 2, 2), (3, NULL, 1, 1), (4, 'Four', 3, NULL)`,
    `tag (id, label, reviewById) VALUES (1, 'a', 3), (2, NULL, NULL), (3, 'c', NULL)`,
    `post_tags_tag (postId, tagId) VALUES (1, 1), (1, 2), (2, 2)`,
    `media (id, kind, artist, ownerId, reviewById) VALUES (1, 'Song', 'Duo', 2, 3)`,
    `note (id, text, position, placeRow, version, stampChangedat, authorId, parentId) VALUES
      (1, 'a', 3, 2, 7, '2026-01-02 03:04:05', 3, NULL),
      (2, 'b', 1, 3, 1, '2026-01-01 00:00:00', 2, 1),
      (3, 'c', 2, 1, 1, '2026-01-01 00:00:00', 1, 1)`,
  ])
    await database.query(`INSERT INTO ${rows}`);
  return database;
}
