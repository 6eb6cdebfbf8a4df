/** The options of the app's `ValidationPipe` that decide a verdict or a value. */
export interface PipeOptions {
  readonly transform: boolean;
  readonly whitelist: boolean;
  readonly forbidNonWhitelisted: boolean;
  /** `transformOptions.enableImplicitConversion` */
  readonly implicitConversion: boolean;
}

/** A name that code needs in scope. */
export interface Import {
  /** The local name. */
  readonly name: string;
  /** A package, or the absolute path of a source file of the project. */
  readonly from: string;
  /** The exported name, where it is not `name`: `default`, `*` or another name. */
  readonly exported?: string;
  readonly typeOnly?: boolean;
}

/** A piece of source code, which a subclass in another file may have to repeat. */
export interface Source {
  readonly text: string;
  /** What the text needs in another file. Absent if it uses a name that is not exported. */
  readonly imports?: readonly Import[];
}

export type Primitive = string | number | boolean | null | undefined;

/**
 * An argument or an initial value, without parentheses and `as`. A reference to a constant has the
 * kind and content of the constant's value, and its own text.
 */
export type Expression = Source &
  (
    | { readonly kind: 'literal'; readonly value: Primitive }
    | { readonly kind: 'regexp' }
    | { readonly kind: 'array'; readonly items: readonly Expression[] }
    | { readonly kind: 'object'; readonly entries: Readonly<Record<string, Expression>> }
    | { readonly kind: 'enum'; readonly members: Readonly<Record<string, string | number>> }
    | { readonly kind: 'class'; readonly target: ClassModel }
    | {
        readonly kind: 'function';
        /** The text of each parameter, without its type: `{ value }`. */
        readonly parameters: readonly string[];
        /** Absent unless the body is one expression or one `return`. */
        readonly returns?: Expression;
      }
    // Globals such as `Number`, calls, and arrays or objects with a spread.
    | { readonly kind: 'other' }
  );

export interface Decorator {
  /** The exported name, whatever the file calls it. */
  readonly name: string;
  /** The package that exports it. Absent for the project's own decorators. */
  readonly from?: string;
  readonly args: readonly Expression[];
  readonly line: number;
}

/** What `emitDecoratorMetadata` records as the type of a property. */
export type DesignType = 'String' | 'Number' | 'Boolean' | 'Date' | 'Array' | 'Object' | ClassModel;

export interface Property {
  readonly name: string;
  readonly line: number;
  /** The annotation, or else the inferred type. */
  readonly type: Source;
  readonly designType: DesignType;
  /** Whether it is declared with `?`. */
  readonly optional: boolean;
  readonly readonly?: boolean;
  readonly initial?: Expression;
  /** In source order. */
  readonly decorators: readonly Decorator[];
  /** The comments above, among and after its decorators, each with its `//` or its delimiters. */
  readonly comments: readonly string[];
}

/** What follows `extends`. `from` is `@nestjs/swagger` or `@nestjs/mapped-types`. */
export type Base =
  | { readonly kind: 'class'; readonly target: ClassModel }
  | {
      readonly kind: 'partial';
      readonly from: string;
      readonly of: Base;
      readonly skipNullProperties?: boolean;
    }
  | {
      readonly kind: 'pick' | 'omit';
      readonly from: string;
      readonly of: Base;
      readonly keys: readonly string[];
    }
  | { readonly kind: 'intersection'; readonly from: string; readonly of: readonly Base[] };

export interface ClassModel {
  readonly name: string;
  /** An absolute path. */
  readonly file: string;
  readonly line: number;
  readonly exported: boolean;
  readonly decorators: readonly Decorator[];
  readonly base?: Base;
  readonly properties: readonly Property[];
}

export interface TranslateOptions {
  readonly pipe: PipeOptions;
  /** Whether another class becomes a mapper too. */
  readonly isConverted: (model: ClassModel) => boolean;
}

/** Why a class stays as it is. */
export interface Cause {
  readonly file: string;
  readonly line: number;
  readonly cause: string;
  readonly cure: string;
}

/** A way in which a mapper differs from its class by design. */
export interface Note {
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

export type Translation =
  | {
      /** The declarations of `toX` and of the type `X`, unformatted, to replace the class. */
      readonly code: string;
      readonly imports: readonly Import[];
      readonly notes: readonly Note[];
      /** The classes whose mapper or class the code reads as soon as its file loads. */
      readonly needs: readonly ClassModel[];
    }
  | { readonly causes: readonly Cause[] };
