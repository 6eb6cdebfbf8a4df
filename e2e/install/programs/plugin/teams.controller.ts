import { Controller, Get } from '@nestjs/common';
import { Team } from './models.dto.js';

/** Uses nothing of remold. */
@Controller()
export class TeamsController {
  @Get('team') async team(): Promise<Team> {
    return new Team();
  }
}
