import { each, integer, string, typed } from '@remold/core';
import type { MappingContext } from '../mapping-context';
import { toMember } from '../members/member.responses';
import type { Team } from './team.entity';

/** The context reaches the nested mapper, so a member looks the same here as on its own. */
export const toTeam = typed
  .strict<Team>()
  .context<MappingContext>()
  .mapper({ id: integer, name: string, members: each(toMember) }, { name: 'Team' });
