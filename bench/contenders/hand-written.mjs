export const toUser = (row) => ({
  id: row.user_id,
  firstName: row.first_name,
  lastName: row.last_name,
  email: row.email_address,
  isActive: row.is_active,
  logins: row.login_count,
});

export const toLabel = (label) => ({ name: label.name, color: label.color });

export const toIssue = (issue, labels, createdAt, updatedAt) => ({
  id: issue.id,
  number: issue.number,
  title: issue.title,
  body: issue.body,
  state: issue.state,
  author: { id: issue.user.id, login: issue.user.login, avatarUrl: issue.user.avatar_url },
  labels,
  createdAt,
  updatedAt,
});

export const toShaped = (keys) => (row) => ({
  [keys.id]: row[keys.id],
  [keys.number]: row[keys.number],
  [keys.title]: row[keys.title],
  [keys.body]: row[keys.body],
  [keys.state]: row[keys.state],
  [keys.author]: row[keys.user],
  [keys.labels]: row[keys.labels],
  [keys.createdAt]: row[keys.created_at],
});

export default () => ({
  user: () => toUser,
  issue: (withDates) =>
    withDates
      ? (issue) =>
          toIssue(
            issue,
            issue.labels.map(toLabel),
            new Date(issue.created_at),
            new Date(issue.updated_at),
          )
      : (issue) => toIssue(issue, issue.labels.map(toLabel), issue.created_at, issue.updated_at),
});
