import type { ReportsService } from './reports/reports.service';
import type { Viewer } from './viewer/viewer';

/** What every mapper gets: who is asking, and the services that loaders call. */
export interface MappingContext extends Viewer {
  reports: ReportsService;
}

// `RemoldModule` gives it to every route, and this tells the compiler so.
declare module '@remold/core' {
  interface Register {
    context: MappingContext;
  }
}
