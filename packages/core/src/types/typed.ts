export interface Typed<Source, Target = unknown, Context = unknown> {
  s?: [Source, Target, Context];
}
