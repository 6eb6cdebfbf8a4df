import type { Delivery } from '../activity/activity';
import type { Kind } from '../activity/parts';

export interface StoredDelivery extends Delivery {
  readonly kind: Kind;
}

/** Holds the examples for good, and the latest `capacity` posted deliveries. */
export class DeliveryStore {
  private readonly posted: StoredDelivery[] = [];

  constructor(
    private readonly examples: readonly StoredDelivery[],
    private readonly capacity = 200,
  ) {}

  add(delivery: StoredDelivery): void {
    this.posted.unshift(delivery);
    this.posted.splice(this.capacity);
  }

  /** Posted deliveries, latest first, and then the examples. */
  list(kind?: Kind): StoredDelivery[] {
    const all = [...this.posted, ...this.examples];
    return kind ? all.filter((delivery) => delivery.kind === kind) : all;
  }

  find(id: string): StoredDelivery | undefined {
    return this.list().find((delivery) => delivery.id === id);
  }
}
