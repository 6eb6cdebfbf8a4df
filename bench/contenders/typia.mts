// typia turns these types into code at compile time. harness/build-typia.mjs compiles this file.
import typia, { type tags } from 'typia';

type Integer = number & tags.Type<'int64'>;

interface Issue {
  id: Integer;
  number: Integer;
  title: string;
  body: string | null;
  state: 'open' | 'closed';
  author: { id: Integer; login: string; avatarUrl: string };
  labels: { name: string; color: string }[];
  createdAt: string;
  updatedAt: string;
}

export const checked = typia.json.createIsStringify<Issue[]>();
export const unchecked = typia.json.createStringify<Issue[]>();
