import { UnprocessableEntityException, type ValidationError } from '@nestjs/common';

function messagesOf(errors: ValidationError[], prefix = ''): [string, string][] {
  return errors.flatMap(({ property, constraints, children }): [string, string][] =>
    constraints
      ? [[prefix + property, Object.values(constraints)[0]]]
      : messagesOf(children, `${prefix}${property}.`),
  );
}

export const toUnprocessable = (errors: ValidationError[]) =>
  new UnprocessableEntityException({ fields: Object.fromEntries(messagesOf(errors)) });
