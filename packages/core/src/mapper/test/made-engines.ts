import type { Engine } from '../engine';

/**
 * The engines of the mappers made since the last test. The setup file runs again for each test file,
 * but the core keeps the first mock that it imported, so the list must outlive the setup file.
 */
export const madeEngines: (() => Engine)[] = [];
