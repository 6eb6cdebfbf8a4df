import type { Type } from '@nestjs/common';
import type { AnyStep } from '@remold/core';
import { resultShapes } from '@remold/core/adapter';

const isBuiltIn = (type: Type): boolean =>
  /\{\s*\[native code\]\s*\}$/.test(Function.prototype.toString.call(type));

/** The getters and methods of a class and its parents, by key. */
function membersOf(prototype: object | null): [string, string][] {
  if (!prototype || prototype === Object.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype))
    .filter(([key]) => key !== 'constructor')
    .map(([key, { get, set }]): [string, string] => [
      key,
      `the ${get ? 'getter' : set ? 'setter' : 'method'} ${key}`,
    ]);
  return [...own, ...membersOf(Object.getPrototypeOf(prototype))];
}

/** The keys that a new instance has a value for. As in class-transformer, it gets no arguments. */
function initializedKeysOf(type: Type | undefined): string[] {
  try {
    const entries = type ? Object.entries(new type()) : [];
    return entries.filter(([, value]) => value !== undefined).map(([key]) => key);
  } catch {
    // A constructor that needs arguments shows no initial values.
    return [];
  }
}

/** What a parameter's declared class promises, and the result of its mapper would lack. */
export function lostMembers(declared: unknown, step: AnyStep): string[] {
  const type = declared as Type;
  if (typeof declared !== 'function' || isBuiltIn(type)) return [];
  const lost = resultShapes(step).flatMap(({ into, keys, optionalKeys }) => {
    if (into === type || into?.prototype instanceof type) return [];
    const members = membersOf(type.prototype)
      .filter(([key]) => !keys.includes(key) && !(into && key in into.prototype))
      .map(([, member]) => member);
    const alwaysSet = [
      ...keys.filter((key) => !optionalKeys.includes(key)),
      ...initializedKeysOf(into),
    ];
    const values = initializedKeysOf(type).filter((key) => !alwaysSet.includes(key));
    return [...members, ...values.map((key) => `the initial value of ${key}`)];
  });
  return [...new Set(lost)];
}
