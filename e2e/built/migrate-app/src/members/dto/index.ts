export * from './address.dto';
export { CreateMemberDto, Plan } from './create-member.dto';
export * from './member.dto';
export * from './other.dto';
export { UpdateMemberDto } from './update-member.dto';
