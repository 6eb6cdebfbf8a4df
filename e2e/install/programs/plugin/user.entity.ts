export class UserEntity {
  id!: number;
  name!: string;
  passwordHash!: string;
}
