// Compiled twice: beside the library's source, and in another project against its declarations.
import { integer, string, typed, type Output } from '@remold/core';
import * as library from 'library';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): {
  is<Expected>(proof: Same<Actual, Expected>): void;
};
declare function outputOf<Step>(step: Step): Output<Step>;
declare const row: library.Row;

typeOf(library.toPlain(row)).is<{ id: number; name: string }>(true);
typeOf(library.toLoose(row)).is<{ id: string; initial: string }>(true);
typeOf(library.toAccount(row)).is<library.Account>(true);
typeOf(library.toPatch({})).is<{ id?: number; name?: string }>(true);
typeOf(library.toRow({ id: 1, name: 'ada' }).user_name).is<string>(true);
typeOf(library.toLabelled(row).label).is<string>(true);
typeOf(library.toBound(row).role).is<'admin' | 'guest'>(true);
typeOf(library.many([row])).is<library.User[]>(true);
typeOf(library.page(library.toUser)({}).items).is<library.User[]>(true);
typeOf(library.pageOf(library.toPlain)({}).items).is<{ id: number; name: string }[]>(true);

typeOf(outputOf(library.role)).is<'admin' | 'guest'>(true);
typeOf(outputOf(library.level)).is<1 | 2>(true);
typeOf(outputOf(library.seconds)).is<Date>(true);
typeOf(outputOf(library.later)).is<library.User>(true);
typeOf(outputOf(library.cents)).is<number>(true);
typeOf(outputOf(library.p(string, (text) => text.length))).is<number>(true);

library.field('user_name', (name) => typeOf(name).is<string>(true));
library.computed((_, source) => typeOf(source).is<library.Row>(true));
library.viewedComputed((_, __, context) => typeOf(context).is<{ locale: string }>(true));
typeOf(library.at('tags').mapper({ a: 'label' })({ label: '' })).is<{ a: string }>(true);
library.strictWithout('name').mapper({ id: string });

// The library's `Register` reaches its users.
typed.strict<library.Row>().computed((_, __, viewer) => typeOf(viewer).is<library.Viewer>(true));

// @ts-expect-error -- no such path
library.mapper({ id: ['key', integer] });
// @ts-expect-error -- no such path
library.strictAt('boss');
// @ts-expect-error -- the target's name has no rule
library.strictMapper({ id: string });
// @ts-expect-error -- bio may be null
library.rows.mapper({ bio: string });
// @ts-expect-error -- a boolean is no number
typed.strict<{ isNew: boolean }>().mapper({ isNew: library.exact });
// @ts-expect-error -- it needs a context
library.toProfile(row);
