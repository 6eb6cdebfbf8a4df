import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { mapper } from '@remold/core';
import { selectFor } from '@remold/orm/typeorm';
import { In, type Repository } from 'typeorm';
import { Member } from '../members/member.entity';
import { toReport } from '../members/member.responses';

/** What is read of a report: its fields, and the key by which the loader groups it. */
const toGroupedReport = mapper({ report: ['.', toReport], managerId: 'manager.id' });

/** Who reports to whom. Each method is one query, for any number of managers. */
@Injectable()
export class ReportsService {
  constructor(@InjectRepository(Member) private readonly members: Repository<Member>) {}

  /** A manager with no reports has no entry. */
  async countFor(managerIds: number[]): Promise<Map<number, number>> {
    const rows = await this.members
      .createQueryBuilder('member')
      .select('member.managerId', 'managerId')
      .addSelect('COUNT(*)', 'count')
      .where('member.managerId IN (:...managerIds)', { managerIds })
      .groupBy('member.managerId')
      .getRawMany<{ managerId: number; count: number }>();
    return new Map(rows.map(({ managerId, count }) => [managerId, count]));
  }

  listFor(managerIds: number[]): Promise<Member[]> {
    return this.members.find({
      where: { manager: { id: In(managerIds) } },
      ...selectFor(this.members, toGroupedReport, { order: { id: 'ASC' } }),
    });
  }
}
