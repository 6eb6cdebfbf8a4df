import { provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import { inject, provideBrowserGlobalErrorListeners } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideApi as provideDirectory } from './app/api/directory';
import { provideApi as provideGateway } from './app/api/gateway';
import { App } from './app/app';
import { Drift, driftInterceptor } from './app/members/drift';

bootstrapApplication(App, {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideHttpClient(withFetch(), withInterceptors([driftInterceptor])),
    provideDirectory(() => ({ baseUrl: '/api', onIssue: inject(Drift).report })),
    // With no `onIssue`, reports go to Angular's ErrorHandler.
    provideGateway({ baseUrl: '/gateway' }),
  ],
}).catch(console.error);
