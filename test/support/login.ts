export const PASSWORD = 'test-only';
const HASH = '$2b$04$PrwKnzQX5yvq4Z2aIC7nkOtujhyPbaqsM2xxIg3VjE1gd/ql9lng6';

/** Settings for an editor behind a login and under an admin root. */
export const LOGIN = {
  httpAdminRoot: '/admin/',
  adminAuth: {
    type: 'credentials',
    users: [
      { username: 'admin', password: HASH, permissions: '*' },
      { username: 'reader', password: HASH, permissions: 'read' },
    ],
  },
};
