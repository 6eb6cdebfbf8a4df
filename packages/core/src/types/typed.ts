import type { FieldFunction } from './chain';
import type { Checked } from './checked';
import type { From } from './derived/origin';
import type { Mapper } from './mapper';
import type { MapperOptions } from './options';
import type { Apply, Into } from './output';
import type { AnyStep, ComputedFunction, VisibleIfFunction } from './rule';

/** What `typed<Source, Target>()` gives. */
export interface Typed<Source, Target = unknown, Context = unknown> {
  /**
   * `mapper`, with each path held against the source and each rule against the target.
   *
   * @example
   * const toUser = typed<UserRow, User>().mapper({ id: string, city: 'address.city' });
   */
  readonly mapper: <
    const Template extends AnyStep,
    const Options extends MapperOptions = Record<never, never>,
  >(
    template: [Template] extends [Checked<Template, Source, Target, Options, Context>]
      ? Template
      : NoInfer<Checked<Template, Source, Target, Options, Context>>,
    options?: Options,
  ) => NoInfer<
    Mapper<
      Into<unknown extends Target ? Apply<Template, Source, Options> : Target, Options>,
      Source,
      Context,
      From<Template, Options>
    >
  >;

  /**
   * `field`, whose first step gets the type at its path.
   *
   * @example
   * const { mapper, field } = typed<UserRow>();
   * mapper({ initial: field('name', (name) => name.charAt(0)) });
   */
  readonly field: FieldFunction<Source, Context>;

  /**
   * `computed`, which gets the target, the source and the context with their types.
   *
   * @example
   * const { mapper, computed } = typed<OrderRow, Order>();
   * mapper({ net: number, gross: computed((order, row) => order.net * row.tax_rate) });
   */
  readonly computed: ComputedFunction<
    unknown extends Target ? Record<string, unknown> : Target,
    Source,
    Context
  >;

  /**
   * `visibleIf`, which gets the source and the context with their types.
   *
   * @example
   * const { mapper, visibleIf } = typed<UserRow>().context<Viewer>();
   * mapper({ email: visibleIf((user, viewer) => viewer.id === user.id, string) });
   */
  readonly visibleIf: VisibleIfFunction<Source, Context>;

  /**
   * The same functions, with the type of the context too.
   *
   * @example
   * const { mapper, visibleIf } = typed<UserRow>().context<Viewer>();
   */
  readonly context: <Given>() => Typed<Source, Target, Given>;
}
