import { RULES } from '../rule-table';

const NESTED = '@ValidateNested() @Type(() => Address)';
const TRIM = '@Transform(({ value }) => value?.trim())';

/** Properties, each of which is tried as it is, as optional, and in the mapped types. */
export const PROPERTIES: readonly string[] = [
  ...Object.entries(RULES)
    .filter(([name]) => name.startsWith('Is') && !/^Is(Enum|In|Date|NotEmptyObject)$/.test(name))
    .map(([name]) => `@${name}() x: any`),
  '@Allow() x: string',
  '@IsDefined() x: number',
  '@IsNotEmpty() x: string',
  '@IsString() @IsNotEmpty() x: string',
  '@IsNumber() @IsNotEmpty() @IsDefined() x: number',
  '@IsBoolean() x: boolean',
  '@MinLength(1) x: string',
  '@IsString() @MinLength(2) @MaxLength(LIMIT) x: string',
  '@MaxLength(1) x: string',
  '@Length(2, 3) x: string',
  '@Length(2) x: string',
  '@Matches(/^[a-z]+$/g) x: string',
  "@Matches('^[a-z]+$', 'i') @Matches(/b/) x: string",
  "@Matches(/^a/, { message: '$property must match $constraint1' }) x: string",
  "@Contains('b') x: string",
  "@IsUUID('4') x: string",
  "@IsUUID(['1', '4']) x: string",
  "@IsUrl({ protocols: ['https'], require_protocol: true }) x: string",
  '@IsEmail({ require_tld: false }) x: string',
  '@IsISO8601({ strict: true }) x: string',
  '@IsInt() @Min(1) @Max(LIMIT) x: number',
  '@Min(0) @Max(2) x: number',
  '@IsNumber({ maxDecimalPlaces: 1 }) x: number',
  "@IsInt({ message: 'whole' }) @Min(2, { message: '$property: $constraint1 or more' }) x: number",
  "@IsString({ message: 'text' }) @IsNotEmpty({ message: 'filled' }) x: string",
  '@IsEnum(Role) x: Role',
  '@IsString() @IsNotEmpty() @IsEnum(Role) x: Role',
  '@IsEnum(Level) x: Level',
  "@ApiProperty({ enum: Role, enumName: 'Role' }) @IsEnum(Role, { message: 'role' }) x: Role",
  "@ApiProperty({ enum: Role, enumName: 'Role' }) @IsString() x: Role",
  "@IsEnum(Role, { message: 'one of $constraint2' }) x: Role",
  "@IsIn(['a', 1, true]) x: any",
  '@IsIn(Object.values(Role)) @IsString() x: string',
  '@Equals(true) x: boolean',
  '@Type(() => Number) @IsInt() @Min(0) x: number',
  '@Type(() => Number) @IsIn([0, 1]) x: number',
  '@Type(() => Number) @Allow() x: number',
  '@Type(() => String) @IsString() x: string',
  '@Type(() => Boolean) @IsBoolean() x: boolean',
  '@Type(() => Date) @IsDate() x: Date',
  '@Type(() => Number) @IsArray() @IsNumber({}, { each: true }) x: number[]',
  '@IsString({ each: true }) x: string[]',
  '@IsEnum(Role, { each: true }) @IsNotEmpty() x: Role[]',
  '@IsArray() @IsString({ each: true }) @IsNotEmpty({ each: true }) x: string[]',
  '@IsArray() @MaxLength(1, { each: true }) @ArrayUnique() x: string[]',
  "@IsArray({ message: 'list' }) @IsUUID('4', { each: true, message: 'ids' }) x: string[]",
  '@ArrayMinSize(1) @ArrayMaxSize(2) @IsInt({ each: true }) x: number[]',
  '@ArrayNotEmpty() @ArrayMinSize(2) @IsString({ each: true }) x: string[]',
  `${NESTED} x: Address`,
  `${NESTED} @IsDefined() x: Address`,
  `${NESTED} @IsNotEmpty() x: Address`,
  `${NESTED} @IsObject() @IsNotEmptyObject() x: Address`,
  `${NESTED} x: Address[]`,
  '@IsArray() @ArrayMaxSize(2) @ValidateNested({ each: true }) @Type(() => Address) x: Address[]',
  '@ValidateNested({ each: true }) @Type(() => Address) x: Address[]',
  '@ValidateNested() @Type(() => Staying) x: Staying',
  `${TRIM} @IsString() @MinLength(2) x: string`,
  `${TRIM} @IsNotEmpty() x: string`,
  '@Transform(({ value }) => value.toUpperCase()) @IsString() x: string',
  "@Transform(({ value }) => typeof value === 'string' ? value.trim().toLowerCase() : value) @IsEnum(Role) x: Role",
  "@Transform(lowerCase) @IsEmail({}, { message: 'mail' }) x: string",
  "@Expose({ name: 'the.x' }) @IsString() x: string",
  "@Expose() @IsString() x: string = 'a'",
  "@IsString() x: string = 'a'",
  "@IsString() @IsNotEmpty() x: string = ''",
  "@IsEmail() x: string = 'a@example.com'",
  '@Type(() => Number) @IsInt() @Min(1) x: number = 1',
  '@IsBoolean() x = false',
  '@IsEnum(Role) x: Role = Role.User',
  '@IsArray() @IsString({ each: true }) x: string[] = []',
  '@IsString() x: string | null = null',
  '@IsNumber() x: number = Math.max(1, 2)',
  '@ApiProperty() x: number',
  'x: number',
  'x: number = 3',
];

export const SHARED = `
import { Expose, Transform, Type } from 'class-transformer';
import { ${[...Object.keys(RULES), 'Allow', 'IsOptional', 'ValidateIf', 'ValidateNested'].join(', ')} } from 'class-validator';
import { ApiProperty, ApiPropertyOptional, ApiSchema, IntersectionType, OmitType, PartialType, PickType } from '@nestjs/swagger';
export enum Role { User = 'a', Admin = 'abc' }
export enum Level { Low, High }
export const LIMIT = 3;
export const lowerCase = (params: { value?: string }) => params.value?.toLowerCase().trim();
export class Staying { @ValidateIf((self) => self.zip !== 1) @IsString() city: string; @Allow() zip?: number; }
`;

/** Classes with several properties, for which inputs are drawn at random. */
export const FAMILIES = `
export class Address { @IsString() city: string; @IsOptional() @IsInt() zip?: number; }
export class Person { @IsString() @MinLength(2) x: string; @IsOptional() @IsInt() y?: number; @IsBoolean() z: boolean = true; }
export class Child extends Person { @IsEnum(Role) w: Role; }
export class Narrower extends Person { @MaxLength(1) x: string; @Min(2) @Max(9) y?: number; }
export class Grandchild extends Narrower {}
export class Looser extends Person { @IsOptional() x: string; }
export class Picked extends PickType(Person, ['x']) {}
export class Omitted extends OmitType(Child, ['y']) { @IsOptional() @IsString() v?: string; }
export class Patch extends PartialType(OmitType(Child, ['x'])) { @IsString() x: string; }
export class Repatched extends PartialType(Person) { @IsInt() y?: number; }
export class Other { @IsOptional() @MaxLength(3) x: string; @IsOptional() @IsString() w?: string; }
export class Both extends IntersectionType(Person, Other) {}
export class Joined extends IntersectionType(Picked, PartialType(Address)) { @Allow() y: number; }
export class Tree { @IsOptional() @IsString() city?: string; @IsOptional() @ValidateNested() @Type(() => Tree) x?: Tree; }
export class Early { @ValidateNested({ each: true }) @Type(() => Late) x: Late[]; }
export class Late { @IsString() city: string; }
`;

export const PUBLISHED = `
export class Place { @ApiProperty({ example: 'Oslo' }) @IsString() city: string; }
@ApiSchema({ name: 'Listing', description: 'A listing' })
export class Documented {
  @ApiProperty({ description: 'Title', minLength: 2, example: 'Hut' }) @IsString() @MinLength(2) title: string;
  @ApiProperty({ minimum: 1, maximum: LIMIT }) @IsInt() @Min(1) @Max(LIMIT) rooms: number;
  @ApiProperty({ type: 'integer' }) @IsInt() beds: number;
  @ApiProperty({ enum: Role, enumName: 'Role' }) @IsEnum(Role) role: Role;
  @ApiProperty({ enum: Role, enumName: 'Role', isArray: true }) @IsArray() @IsEnum(Role, { each: true }) roles: Role[];
  @ApiProperty({ enum: Role, enumName: 'Role' }) @IsString() @IsNotEmpty() wish: Role;
  @ApiProperty({ enum: Level }) @IsEnum(Level) level: Level;
  @ApiProperty({ enum: ['a', 'b'] }) @IsString() letter: string;
  @ApiProperty({ type: [String] }) @IsString({ each: true }) tags: string[];
  @ApiProperty({ type: [String] }) @IsArray() labels: string[];
  @ApiProperty({ type: () => Place }) @IsDefined() @ValidateNested() @Type(() => Place) place: Place;
  @ApiProperty({ type: [Place] }) @IsArray() @ValidateNested({ each: true }) @Type(() => Place) near: Place[];
  @ApiProperty() @IsNotEmpty() other: Place;
  @ApiProperty() @IsNotEmpty() note: string;
  @ApiProperty() @Type(() => Date) @IsDate() from: Date;
  @ApiProperty({ format: 'email', deprecated: true }) @IsEmail() email: string;
  @ApiPropertyOptional({ default: 1 }) @IsOptional() @Type(() => Number) @IsNumber() page: number = 1;
  @ApiPropertyOptional() @IsOptional() @IsBoolean() open?: boolean;
}
`;

const UUID = '9b1deb4d-3b7d-4bad-9bdd-2b0d7b3dcb6d';

// prettier-ignore
export const VALUES: readonly unknown[] = [
  undefined, null, true, false, 0, 1, 2, 3, 4, -1, 1.5, 1.25, 1e-7, 1e21,
  '', ' ', 'a', 'ab', 'abc', 'abcd', ' A ', 'AB', '❤️', '😀', '0', '1', ' 2 ', '1.5', '0x2', 'true', 'false', 'Low',
  'a@example.com', ' A@Example.com', 'a@host', 'https://example.com', 'example.com', 'file:///a', 'mailto:a@example.com',
  UUID, UUID.toUpperCase(), UUID.replace('-4bad', '-1bad'), UUID.replace('-9bdd', '-0bdd'),
  '2024-02-29', '2023-02-29', '2024-02-29T10:00:00Z', '2024-W05', '{"a":1}', '#fff', 'NO', 'NOR', 'EUR', '192.0.2.1', '1.2.3', '10,20',
  'text/plain', 'data:text/plain;base64,YQ==', 'YQ==', 'e30.e30.YQ', 'NO9386011117947', 'DEUTDEFF', '4111111111111111', '+4740612345',
  '507f1f77bcf86cd799439011', 'Str0ng!pass',
  [], ['a'], ['a', 'a'], ['a', 'abc'], ['a', 'b', 'c'], [''], [1], [1, 2], [1, 2, 3], ['1', '2'], [null], [['a']], [UUID],
  {}, { city: 'Oslo' }, { city: 'Oslo', zip: 1 }, { city: 'Oslo', zip: '1' }, { city: 5 }, { city: 'Oslo', extra: 1 }, { x: { city: 5 } },
  [{ city: 'Oslo' }], [{ city: 'Oslo' }, {}], [[{ city: 'Oslo' }]], [{ city: 'Oslo', extra: 1 }],
];
