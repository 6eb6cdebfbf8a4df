import { js } from '../../../engines/codegen/code/code';
import type { FastTest } from '../../../engines/codegen/code/unit';

const MAX_MEMBERS_COMPARED = 8;

export const isAlreadyMember: FastTest<'oneOf'> = (script, { members }, value) => {
  const compared = members.slice(0, MAX_MEMBERS_COMPARED);
  return js`${compared.map((member) => js`${value} === ${script.constant(member)} ||`)} false`;
};
