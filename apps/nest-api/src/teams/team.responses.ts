import { each, integer, string, typed } from '@remold/core';
import { toMember } from '../members/member.responses';
import type { Viewer } from '../viewer/viewer';
import type { Team } from './team.entity';

/** The viewer reaches the nested mapper, so a member looks the same here as on its own. */
export const toTeam = typed
  .strict<Team>()
  .context<Viewer>()
  .mapper({ id: integer, name: string, members: each(toMember) }, { name: 'Team' });
